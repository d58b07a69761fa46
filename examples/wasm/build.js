// Builds dist: the WebAssembly, Go's loader for it, and the notices that must go with them.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const here = dirname(fileURLToPath(import.meta.url));
const env = { ...process.env, GOOS: "js", GOARCH: "wasm", GOWASM: "satconv,signext" };
/** @param {string[]} args */
const go = (...args) => execFileSync("go", args, { cwd: here, env, encoding: "utf8" }).trim();

mkdirSync(join(here, "dist"), { recursive: true });
go("build", "-trimpath", "-ldflags=-s -w", "-o", "dist/sator.wasm", ".");
const copies = {
  "wasm_exec.js": join(go("env", "GOROOT"), "lib/wasm/wasm_exec.js"),
  "LICENSE": join(here, "../../LICENSE"),
  "LICENSE-GO": join(go("list", "-m", "-f", "{{.Dir}}", "golang.org/x/text"), "LICENSE"), // Go's own is the same
  "NOTICE": join(here, "../../dawg/english/crossword/NOTICE"),
  "NOTICE-ENGLISH": join(here, "../../dawg/english/NOTICE"),
  "NOTICE-GAME": join(here, "../../dawg/english/game/NOTICE"),
};
for (const [name, source] of Object.entries(copies)) writeFileSync(join(here, "dist", name), readFileSync(source));
