// Runs a WASI program: `node wasi.mjs PROGRAM [ARGUMENT...]`.
import fs from "node:fs";
import { WASI } from "node:wasi";

/** @type {string[]} */
const args = process.argv.slice(2);
const host = new WASI({ args, env: process.env, returnOnExit: true, version: "preview1" });
const program = await WebAssembly.compile(fs.readFileSync(args[0]));
/** @returns {never} */
function noThreads() {
    throw new Error("this target has no threads");
}
const env = { pthread_detach: noThreads, pthread_join: noThreads };
process.exit(host.start(await WebAssembly.instantiate(program, { env, wasi_snapshot_preview1: host.wasiImport })));
