// V8 soon recompiles the WebAssembly of Prisma and PGlite for speed. That is half the CPU time of a short command, and
// few processes of a test live long enough to gain from it.
if (require('node:worker_threads').isMainThread)
  require('node:v8').setFlagsFromString('--wasm-tiering-budget=1000000000');
