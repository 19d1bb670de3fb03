import { withBasePath } from '../../model/app-routes';

/** The event that `carrel dev` sends to open pages after each build. */
export interface BuildEvent {
  build: string;
  diagnostics: string[];
}

const OVERLAY_ID = 'carrel-diagnostics';

function handleBuildEvent({ build, diagnostics }: BuildEvent, currentBuild: string, refresh: () => void): void {
  document.getElementById(OVERLAY_ID)?.remove();
  if (diagnostics.length > 0) {
    const textContent = `The last good build is still shown.\n\n${diagnostics.join('\n\n')}`;
    document.body.append(Object.assign(document.createElement('pre'), { id: OVERLAY_ID, role: 'alert', textContent }));
  } else if (build !== currentBuild) refresh();
}

/** Refreshes the page after each build of `carrel dev`, or shows that build's faults. Returns a function that stops it. */
export function listenForBuilds(build: string, refresh: () => void): () => void {
  const events = new EventSource(withBasePath('/api/build'));
  events.onmessage = ({ data }) => handleBuildEvent(JSON.parse(data), build, refresh);
  return () => events.close();
}
