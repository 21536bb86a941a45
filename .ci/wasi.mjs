// Runs a WASI program: `node wasi.mjs PROGRAM [ARGUMENT...]`.
import fs from "node:fs";
import { WASI } from "node:wasi";

/** @type {string[]} */
const args = process.argv.slice(2);
const host = new WASI({ args, env: process.env, returnOnExit: true, version: "preview1" });
const program = await WebAssembly.compile(fs.readFileSync(args[0]));
process.exit(host.start(await WebAssembly.instantiate(program, { wasi_snapshot_preview1: host.wasiImport })));
