/** Asked anew for each movement, so a changed setting needs no reload. */
export function prefersReducedMotion(): boolean {
  return matchMedia('(prefers-reduced-motion: reduce)').matches;
}
