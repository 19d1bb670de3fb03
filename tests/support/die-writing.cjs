// Preloaded into a command, this ends it with `kill -9` halfway through the first file whose path has DIE_WRITING in it.
const fs = require('node:fs');

const { writeFileSync } = fs;
fs.writeFileSync = (path, content, ...rest) => {
  if (!String(path).includes(process.env.DIE_WRITING)) return writeFileSync(path, content, ...rest);
  writeFileSync(path, content.slice(0, content.length / 2), ...rest);
  process.kill(process.pid, 'SIGKILL');
};
require('node:module').syncBuiltinESMExports();
