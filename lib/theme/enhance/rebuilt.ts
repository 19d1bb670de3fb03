/** What `carrel dev` tells an open page after each build. */
export interface BuildNews {
  build: string;
  faults: string[];
}

const ID = 'carrel-faults';

export function onRebuilt({ build, faults }: BuildNews, shown: string, refresh: () => void): void {
  document.getElementById(ID)?.remove();
  if (faults.length > 0) {
    const textContent = `The last good build is still shown.\n\n${faults.join('\n\n')}`;
    document.body.append(Object.assign(document.createElement('pre'), { id: ID, role: 'alert', textContent }));
  } else if (build !== shown) refresh();
}
