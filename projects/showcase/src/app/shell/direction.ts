/**
 * Bootstrap has a style sheet for each direction. The page loads both before its first paint, so
 * that the direction and its sheet change in one frame.
 */
export function setDirection(document: Document, direction: 'ltr' | 'rtl'): void {
  document.documentElement.dir = direction;
  document.querySelectorAll<HTMLLinkElement>('link[href^="bootstrap-"]').forEach((link) => {
    link.media = link.matches(`[href^="bootstrap-${direction}"]`) ? 'all' : 'not all';
  });
}
