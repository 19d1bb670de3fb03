import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, get } from 'node:http';
import { gzipSync } from 'node:zlib';
import { load } from 'cheerio';

function treeMegabytes(root: number): number {
  const rows = execFileSync('ps', ['-eo', 'pid=,ppid=,rss='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number));
  const sizeOf = (pid: number): number =>
    rows.reduce((sum, [own, parent, rss]) => sum + (own === pid ? rss : parent === pid ? sizeOf(own) : 0), 0);
  return sizeOf(root) / 1024;
}

/** Runs a command, and gives its time and the peak memory of all its processes together. */
export async function timed(
  command: string[],
  cwd: string,
  env: object = {},
): Promise<{ seconds: number; megabytes: number }> {
  const start = performance.now();
  const child = spawn(command[0], command.slice(1), {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let output = '';
  let megabytes = 0;
  child.stderr.on('data', (chunk) => {
    output = (output + chunk).slice(-3000);
  });
  const timer = setInterval(() => {
    megabytes = Math.max(megabytes, treeMegabytes(child.pid));
  }, 500);
  const [code] = await once(child, 'close');
  clearInterval(timer);
  if (code !== 0) throw new Error(`${command.join(' ')} failed:\n${output}`);
  return { seconds: (performance.now() - start) / 1000, megabytes };
}

/** Answers a second over eight connections, after a warm-up. Any status but 200 fails the run. */
export async function rate(urlOf: (count: number) => string, headers: Record<string, string>): Promise<number> {
  const agent = new Agent({ keepAlive: true });
  let count = 0;
  const ask = (): Promise<void> =>
    new Promise((done, fail) => {
      const url = urlOf(count++);
      get(url, { agent, headers }, (answer) =>
        answer.statusCode === 200
          ? answer.resume().on('end', done)
          : fail(new Error(`${url} gave ${answer.statusCode}`)),
      ).on('error', fail);
    });
  const run = async (seconds: number): Promise<number> => {
    const [before, until] = [count, performance.now() + seconds * 1000];
    await Promise.all(
      Array.from({ length: 8 }, async () => {
        while (performance.now() < until) await ask();
      }),
    );
    return (count - before) / seconds;
  };
  await run(6);
  const result = await run(8);
  agent.destroy();
  return result;
}

/** The gzipped size of the scripts that a page's HTML names for a current browser. */
export async function scriptKilobytes(url: string, headers: Record<string, string>): Promise<number> {
  const $ = load(await (await fetch(url, { headers })).text());
  const sources = new Set(
    $('script[src]:not([nomodule])')
      .toArray()
      .map(({ attribs }) => new URL(attribs.src, url).href),
  );
  const sizes = await Promise.all(
    [...sources].map(async (source) => gzipSync(await (await fetch(source, { headers })).arrayBuffer()).length),
  );
  return sizes.reduce((sum, size) => sum + size) / 1000;
}

export async function percentile95(times: number, step: () => Promise<unknown>): Promise<number> {
  const taken: number[] = [];
  for (let at = 0; at < times; at += 1) {
    const start = performance.now();
    await step();
    taken.push(performance.now() - start);
  }
  return taken.sort((a, b) => a - b)[Math.floor(times * 0.95)];
}
