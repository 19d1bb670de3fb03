import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCarrel } from '../../support/server';
import { type Files, makeSite, ROOT } from '../../support/site';

async function init(files: Files): Promise<{ example: string; forGit: string[] }> {
  const folder = makeSite({ '.env': '', '.env.production': '', ...files });
  expect((await runCarrel(['init'], { CARREL_HOME: folder })).code).toBe(0);
  const git = (...args: string[]) => execFileSync('git', args, { cwd: folder, encoding: 'utf8' });
  git('init', '--quiet');
  return {
    example: readFileSync(join(folder, '.env.example'), 'utf8'),
    forGit: git('ls-files', '--others', '--exclude-standard', '.env*').split('\n').filter(Boolean),
  };
}

test('init writes .env.example, and git takes that but no other .env file', async () => {
  expect(await init({})).toEqual({
    example: readFileSync(join(ROOT, '.env.example'), 'utf8'),
    forGit: ['.env.example'],
  });
});

test("a project's own .env.example is neither replaced nor shown to git", async () => {
  const own = { '.env.example': 'KEY=mine\n', '.gitignore': '.env*\n' };
  expect(await init(own)).toEqual({ example: 'KEY=mine\n', forGit: [] });
});
