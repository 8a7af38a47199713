import { ɵRowHost } from 'ngx-holdfast/controls';
import { DropRules } from './drop-rules';

/** A source or a target: what holds the items, and the application's rules for it. */
export interface Zone {
  readonly host: ɵRowHost;
  readonly rules: Partial<DropRules<unknown>>;
  /** It assigns what is dropped to a field. */
  readonly isField?: boolean;
}

export function kindOf({ host, rules }: Zone): unknown {
  return rules.hfKind?.() ?? host.kind?.() ?? host.model();
}

export function labelOf({ host, rules }: Zone): string | undefined {
  return rules.hfLabel?.() ?? host.label() ?? host.element.getAttribute('aria-label') ?? undefined;
}

export function modalOf({ host }: Zone): Element | null {
  return host.element.closest('dialog:modal, [aria-modal=true]');
}

/** Whether it is shown, and not behind the modal dialog that a drag begins in. */
export function isInReach(zone: Zone, source: Zone): boolean {
  const { element } = zone.host;
  const isShown = !!element.getClientRects().length && !element.closest('[inert]');
  return isShown && (modalOf(source)?.contains(element) ?? true);
}

export function byPlace(a: Zone, b: Zone): number {
  const position = a.host.element.compareDocumentPosition(b.host.element);
  return position & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

const LONGEST_LABEL = 60;

export function textOf(element: HTMLElement | undefined): string {
  const text = element?.getAttribute('aria-label') ?? element?.innerText ?? '';
  return [...text.trim().split('\n')[0]].slice(0, LONGEST_LABEL).join('');
}
