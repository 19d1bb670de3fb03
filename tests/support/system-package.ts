import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function findProgram(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

/** The path of a program. If the machine lacks it, Debian's package of the same name is installed first. */
export function systemProgram(name: string): string {
  if (!findProgram(name)) {
    const apt = `${process.getuid?.() === 0 ? '' : 'sudo -n '}env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300`;
    const command = `${apt} update -qq && ${apt} install -y -qq --no-install-recommends ${name}`;
    if (spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] }).status !== 0)
      throw new Error(`This test needs ${name}, which could not be installed. Run "sudo apt-get install ${name}".`);
  }
  return findProgram(name) ?? name;
}
