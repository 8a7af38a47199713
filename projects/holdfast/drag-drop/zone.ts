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
  return rules.hfKind?.() ?? host.model();
}

export function labelOf({ host, rules }: Zone): string | undefined {
  return rules.hfLabel?.() ?? host.label() ?? host.element.getAttribute('aria-label') ?? undefined;
}

const LONGEST_LABEL = 60;

export function textOf(element: HTMLElement | undefined): string {
  const text = element?.getAttribute('aria-label') ?? element?.innerText ?? '';
  return [...text.trim().split('\n')[0]].slice(0, LONGEST_LABEL).join('');
}
