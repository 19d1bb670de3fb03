/** Gives a function that tells the time since this call. */
export function stopwatch(): () => string {
  const at = performance.now();
  return () => `${((performance.now() - at) / 1000).toFixed(1)} s`;
}

/** Says something to whoever runs a command. Standard output is kept for the command's result. */
export function say(text: string): void {
  console.error(process.stderr.isTTY ? `\r\x1b[K${text}` : text);
}

/** Shows how far a step has come, on a line that the next message replaces. A log file gets none of these. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}
