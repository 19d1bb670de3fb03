// biome-ignore-all assist/source/organizeImports: the app comes first, since its imports set the order of the stylesheets
import { Navigator } from './navigator';
import { startTransition } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { HelmetProvider } from 'react-helmet-async';
import { BrowserRouter } from 'react-router-dom';
import { firstPage } from './first-site';
import { loadCode } from './load-page';

/** React reports this error for a lazy component that the server left to the browser, where it is expected. */
const LEFT_TO_BROWSER = /#419\b/;

// The theme's links call these for every page in view. Here a page is fetched only when the pointer is on its link.
const fetchNothing = (): Promise<boolean> => Promise.resolve(false);
Object.assign(window, { docusaurus: { prefetch: fetchNothing, preload: fetchNothing } });

void loadCode(firstPage).then((first) => {
  const container = document.getElementById('__docusaurus') as HTMLElement;
  const app = (
    <HelmetProvider>
      <BrowserRouter>
        <Navigator first={first} />
      </BrowserRouter>
    </HelmetProvider>
  );
  const onRecoverableError = (error: unknown): void =>
    void (LEFT_TO_BROWSER.test(String(error)) || console.error(error));
  startTransition(() => {
    if (container.hasAttribute('data-incomplete')) createRoot(container).render(app);
    else hydrateRoot(container, app, { onRecoverableError });
  });
});
