import { execFile } from 'node:child_process';
import { chmodSync, cpSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { createFolderOnce } from '../../lib/bootstrap/create-folder-once.mjs';
import { hashOfPaths } from '../../lib/bootstrap/hash.mjs';

const npm = (cwd, ...args) => promisify(execFile)('npm', [...args, '--no-audit', '--no-fund'], { cwd });

/** Installs are kept outside the project between runs. Each user has their own, as they could not write to another's. */
async function installOnce(name, install) {
  const folder = join(tmpdir(), `carrel-test-installs-${process.getuid?.()}`, name);
  await createFolderOnce(folder, install);
  return join(folder, 'node_modules');
}

/**
 * Installs a pinned Docusaurus, once for each lock file, and returns its `node_modules`.
 * @param {'newest' | 'oldest'} name
 */
export function installDocusaurus(name) {
  const pinned = fileURLToPath(new URL(`../installs/${name}`, import.meta.url));
  return installOnce(`${name}-${hashOfPaths(pinned, ['package-lock.json'])}`, (target) => {
    cpSync(pinned, target, { recursive: true });
    return npm(target, 'ci', '--include=optional', '--prefer-offline');
  });
}

/** Installs a package that holds a program, and returns its `node_modules`. */
export function installProgram(name, version) {
  return installOnce(`${name.replace('/', '-')}-${version}`, (target) => {
    // Under root, Postgres runs as nobody, who must be able to read it.
    chmodSync(target, 0o755);
    writeFileSync(join(target, 'package.json'), '{}');
    return npm(target, 'install', '--ignore-scripts=false', `${name}@${version}`);
  });
}
