const ACTIVE = 'table-of-contents__link--active';

/** The last heading that has passed the top third of the window, or the last of all at the foot of the page. */
function markCurrent(): void {
  const links = [...document.querySelectorAll<HTMLAnchorElement>('.theme-doc-toc-desktop .table-of-contents__link')];
  const atFoot = scrollY > 0 && innerHeight + scrollY >= document.documentElement.scrollHeight - 2;
  const hasPassed = (link: HTMLAnchorElement): boolean => {
    const heading = document.getElementById(link.getAttribute('href')?.slice(1) ?? '');
    return (
      heading?.offsetParent != null &&
      heading.getBoundingClientRect().top < (atFoot ? innerHeight : Math.min(innerHeight / 3, 160))
    );
  };
  const current = links.findLast(hasPassed) ?? links[0];
  if (current?.classList.contains(ACTIVE)) return;
  for (const link of links) link.classList.toggle(ACTIVE, link === current);
  const list = current?.closest('.theme-doc-toc-desktop');
  if (list && current) list.scrollTop = current.offsetTop - list.clientHeight / 2;
}

export function followScroll(signal: AbortSignal): void {
  let frame = 0;
  const soon = (): void => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(markCurrent);
  };
  for (const event of ['scroll', 'resize', 'carrel:navigated'])
    window.addEventListener(event, soon, { signal, passive: true });
  soon();
}
