#!/usr/bin/env node
// Plain JavaScript with no dependencies, because it has to run before anything is installed.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { prepare } from '../bootstrap/prepare.mjs';

try {
  if (['--version', '-V', '-v'].includes(process.argv[2] ?? '')) {
    console.log(JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version);
  } else {
    const script = await prepare();
    Object.assign(process.env, { NODE_ENV: 'production' });
    await import(pathToFileURL(script).href);
  }
} catch (error) {
  const { code = '', message } = /** @type {NodeJS.ErrnoException} */ (error);
  const isUnwritable = ['EACCES', 'EROFS'].includes(code);
  console.error(isUnwritable ? `${message}\nCarrel needs to write there. If it is a package, set CARREL_HOME.` : error);
  process.exitCode = 1;
}
