import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import picomatch from 'picomatch';
import { scratchFolder } from '../../support/site';
import { type Env, run } from './shell';

export interface Stage {
  /** Stands for `/`. */
  root: string;
  workdir: string;
  env: Env;
  command?: string;
  healthCheck?: string;
}

function copyContext(context: string, to: string): void {
  const patterns = readFileSync(join(context, '.dockerignore'), 'utf8').split('\n').filter(Boolean);
  const isIgnored = picomatch(patterns, { dot: true });
  cpSync(context, to, { recursive: true, filter: (path) => !isIgnored(relative(context, path) || '/') });
}

/** Takes a Dockerfile's steps in plain folders, for a machine with no Docker engine. It throws at one that it does not know. */
export async function followDockerfile(context: string, nodeOf: (major: string) => Promise<Env>): Promise<Stage[]> {
  const stages = new Map<string, Stage>();
  let stage = {} as Stage;
  for (const line of readFileSync(join(context, 'Dockerfile'), 'utf8')
    .split('\n')
    .filter((one) => /^[A-Z]/.test(one))) {
    const [instruction, ...words] = line.split(' ');
    const [first = '', , alias] = words;
    const plain = words.filter((word, at) => at > 0 || !word.startsWith('--'));
    const listed = (): string => JSON.parse(line.slice(line.indexOf('['))).join(' ');
    if (instruction === 'FROM') {
      const root = scratchFolder();
      stage = { root, workdir: root, env: await nodeOf(/^node:(\d+)/.exec(first)?.[1] ?? '') };
      stages.set(alias ?? first, stage);
    } else if (instruction === 'WORKDIR') {
      stage.workdir = join(stage.root, first);
      mkdirSync(stage.workdir, { recursive: true });
    } else if (line === 'COPY . .') copyContext(context, stage.workdir);
    else if (instruction === 'COPY' && first.startsWith('--from=')) {
      const [from = '', to = ''] = plain;
      const source = join(stages.get(first.slice('--from='.length))?.root ?? 'no such stage', from);
      cpSync(source, join(stage.workdir, to), { recursive: true, verbatimSymlinks: true });
    } else if (instruction === 'RUN') await run(plain.join(' '), stage.workdir, stage.env);
    else if (instruction === 'CMD') stage.command = listed();
    else if (instruction === 'HEALTHCHECK') stage.healthCheck = listed();
    else if (instruction !== 'USER' && instruction !== 'EXPOSE') throw new Error(`Cannot follow: ${line}`);
  }
  return [...stages.values()];
}
