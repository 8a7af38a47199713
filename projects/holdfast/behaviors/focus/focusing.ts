const CONTROLS =
  'a[href], button, input, select, textarea, summary, iframe, audio[controls], video[controls], ' +
  '[contenteditable]:not([contenteditable=false]), [tabindex]';

/** Whether a person could get at the element. */
export function isPresent(element: Element): boolean {
  if (!element.isConnected || element.closest('[inert]')) return false;
  const { display } = getComputedStyle(element);
  // Such an element has no box of its own.
  if (display === 'contents') return [...element.children].some(isPresent);
  return (
    element.checkVisibility?.({ visibilityProperty: true }) ?? element.getClientRects().length > 0
  );
}

export function holdsFocus(element: Element): boolean {
  const { activeElement } = element.getRootNode() as Partial<DocumentOrShadowRoot>;
  return element.contains(activeElement ?? null);
}

/** The element with the focus, also inside a shadow root. `null` if the focus is nowhere. */
export function focusedElement(document: Document): HTMLElement | null {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element === document.body ? null : (element as HTMLElement | null);
}

export function tryFocus(element: HTMLElement | null | undefined): boolean {
  if (!element || !isPresent(element)) return false;
  element.focus();
  return holdsFocus(element);
}

/** Focuses a control, or else the first control in the element, or else the element itself. */
export function focusInto(element: HTMLElement): void {
  if (element.matches(CONTROLS) && (tryFocus(element) || element.matches(':disabled'))) return;
  if (!tabStops(element).some(tryFocus)) focusItself(element);
}

/** Focuses any element, without leaving it focusable afterwards. */
export function focusItself(element: HTMLElement, options?: FocusOptions): void {
  if (element.matches(CONTROLS)) return element.focus(options);
  const restore = () => {
    // Switching to another window blurs it too, but it stays the active element.
    if (focusedElement(element.ownerDocument) === element) return;
    element.removeAttribute('tabindex');
    element.removeEventListener('blur', restore);
  };
  element.tabIndex = -1;
  element.addEventListener('blur', restore);
  element.focus(options);
  restore();
}

/** Focuses the first control after a place, or else the last before it. */
export function focusNear(place: Node): void {
  const stops = tabStops(place.getRootNode() as Document | ShadowRoot);
  const follows = (stop: Node) =>
    place.compareDocumentPosition(stop) & Node.DOCUMENT_POSITION_FOLLOWING;
  const before = stops.filter((stop) => !follows(stop)).reverse();
  [...stops.filter(follows), ...before].some(tryFocus);
}

function tabStops(container: ParentNode): HTMLElement[] {
  const controls = [...container.querySelectorAll<HTMLElement>(CONTROLS)];
  const chosenIn = new Set(controls.filter((each) => each.matches(':checked')).map(radioGroupOf));
  return controls.filter((control) => {
    const group = radioGroupOf(control);
    if (group && chosenIn.has(group) && !control.matches(':checked')) return false;
    return !control.matches('[tabindex^="-"], [aria-hidden=true]');
  });
}

function radioGroupOf(control: Element): string | null {
  return control.matches('[type=radio]') ? control.getAttribute('name') : null;
}
