const DELAY_MS = 200;

/** Shows a bar after a while, so that a quick navigation spends no frame on it. Returns a function that removes it. */
export function showProgressIfSlow(): () => void {
  const bar = Object.assign(document.createElement('div'), { className: 'carrel-progress' });
  const timer = setTimeout(() => document.body.append(bar), DELAY_MS);
  return () => {
    clearTimeout(timer);
    bar.remove();
  };
}
