// Builds dist: the worker, the WebAssembly, and the notices that must go with them.
//
// Bundlers agree on nothing but imports. So the worker's script and the WebAssembly are strings in
// modules, and a page needs no file beside its bundle. Compressed first, they are smaller than a .wasm file.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const here = dirname(fileURLToPath(import.meta.url)), dist = join(here, "dist");
const env = { ...process.env, GOOS: "js", GOARCH: "wasm", GOWASM: "satconv,signext" };
/** @param {string[]} args */
const go = (...args) => execFileSync("go", args, { cwd: here, env, encoding: "utf8" }).trim();

/** @param {string} name @param {string} text */
const writeModule = (name, text) => writeFileSync(join(dist, name), `export default ${JSON.stringify(text)};\n`);

/** @param {string} program its folder @param {string} name */
function pack(program, name) {
  const wasm = join(dist, "program.wasm");
  go("build", "-trimpath", "-ldflags=-s -w", "-o", wasm, program);
  writeModule(name, gzipSync(readFileSync(wasm), { level: 9 }).toString("base64"));
  rmSync(wasm);
}

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
pack(".", "crosswords.js");
pack("./games", "games.js");
const scripts = [join(go("env", "GOROOT"), "lib/wasm/wasm_exec.js"), join(here, "worker.js")];
const worker = scripts.map((path) => readFileSync(path, "utf8")).join("\n");
writeFileSync(join(dist, "worker.js"), worker);
writeModule("worker-text.js", worker);

const copies = {
  "LICENSE": join(here, "../../LICENSE"),
  "LICENSE-GO": join(go("list", "-m", "-f", "{{.Dir}}", "golang.org/x/text"), "LICENSE"), // Go's own is the same
  "NOTICE": join(here, "../../dawg/english/crossword/NOTICE"),
  "NOTICE-ENGLISH": join(here, "../../dawg/english/NOTICE"),
  "NOTICE-GAME": join(here, "../../dawg/english/game/NOTICE"),
};
for (const [name, source] of Object.entries(copies)) writeFileSync(join(dist, name), readFileSync(source));
