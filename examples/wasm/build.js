// Builds dist, which has the worker and the WebAssembly, and NOTICES, which must go with them.
//
// Bundlers agree on nothing but imports. So the worker's script, the WebAssembly and the notices are strings in
// modules, and a page needs no file beside its bundle. Compressed first, they are smaller than a .wasm file.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const here = dirname(fileURLToPath(import.meta.url)), dist = join(here, "dist"), root = join(here, "../..");

// The vector kernel needs the intrinsics of Go 1.27, which the go command fetches if it is another release.
const forWasm = { GOTOOLCHAIN: "go1.27.3", GOEXPERIMENT: "simd", GOOS: "js", GOARCH: "wasm", GOWASM: "satconv,signext" };
/** @param {string[]} args @param {Record<string, string>} [settings] */
const go = (args, settings) => execFileSync("go", args, { cwd: here, env: { ...process.env, ...settings }, encoding: "utf8" }).trim();

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8");

/** @param {string} title @param {string} path */
const notice = (title, path) => `######## ${title} ########\n\n${read(path)}\n`;

const ofTheCode = notice("Sator", join(root, "LICENSE")) +
  notice("Go, and its modules golang.org/x/text and golang.org/x/net", join(go(["env", "GOROOT"], forWasm), "LICENSE"));
const ofCrosswords = notice("The word list for crosswords", join(root, "dawg/english/crossword/NOTICE"));
const ofGames = notice("The word list for games", join(root, "dawg/english/game/NOTICE"));

/** @param {string} name @param {string | object} value */
const writeModule = (name, value) => writeFileSync(join(dist, name), `export default ${JSON.stringify(value)};\n`);

/** @param {string} folder of the program @param {string} name @param {string} ofTheList */
function pack(folder, name, ofTheList) {
  const wasm = join(dist, "program.wasm");
  go(["build", "-trimpath", "-ldflags=-s -w", "-o", wasm, folder], forWasm);
  go(["run", "./internal/reloop", wasm]);
  writeModule(name, { program: gzipSync(readFileSync(wasm), { level: 9 }).toString("base64"), notices: ofTheCode + ofTheList });
  rmSync(wasm);
}

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
pack(".", "crosswords.js", ofCrosswords);
pack("./games", "games.js", ofGames);
const worker = [join(go(["env", "GOROOT"], forWasm), "lib/wasm/wasm_exec.js"), join(here, "worker.js")].map(read).join("\n");
writeFileSync(join(dist, "worker.js"), worker);
writeModule("worker-text.js", worker);
writeFileSync(join(here, "NOTICES"), ofTheCode + ofCrosswords + ofGames);
