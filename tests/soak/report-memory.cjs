// Preloaded into the server, this prints what it still holds after a full collection, which a leak makes grow.
if (process.argv[1]?.endsWith('server.mjs')) {
  require('node:v8').setFlagsFromString('--expose-gc');
  const collect = require('node:vm').runInNewContext('gc');
  setInterval(() => {
    collect();
    const { heapUsed, external, rss } = process.memoryUsage();
    console.log(`memory ${heapUsed + external} ${rss}`);
  }, 5_000).unref();
}
