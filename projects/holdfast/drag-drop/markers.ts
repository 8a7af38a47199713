import { ɵRowHost } from 'ngx-holdfast/controls';
import { Target } from './dragged';

const ACCENT = 'var(--hf-focus, var(--bs-primary-text-emphasis, light-dark(#0b5ed7, #8bb9fe)))';
const LINE = 4;

/** Whether a host's items stand side by side. */
export function isSideways(host: ɵRowHost, index: number): boolean {
  const own = host.elementAt(index)?.getBoundingClientRect();
  const next = (host.elementAt(index + 1) ?? host.elementAt(index - 1))?.getBoundingClientRect();
  return !!own && !!next && Math.abs(own.top - next.top) < Math.abs(own.left - next.left);
}

export const isRtl = (element: Element): boolean => getComputedStyle(element).direction === 'rtl';

/** What shows during a drag: where the drop would land, and beside the pointer what is dragged. */
export class Markers {
  private readonly place: HTMLElement;
  private readonly tag: HTMLElement;

  constructor(private readonly document: Document) {
    this.place = this.layer('hf-drop-marker', {
      border: `2px solid ${ACCENT}`,
      borderRadius: '4px',
    });
    this.tag = this.layer('hf-drag-tag', {
      padding: '0.25em 0.75em',
      border: `1px solid ${ACCENT}`,
      borderRadius: '0.375em',
      background: 'var(--hf-surface, var(--bs-body-bg, Canvas))',
      boxShadow: '0 0.25em 1em #0004',
      color: 'inherit',
      whiteSpace: 'nowrap',
    });
  }

  showTag(text: string, x: number, y: number, isAllowed: boolean): void {
    const { tag } = this;
    if (tag.textContent !== text) tag.textContent = text;
    const left = Math.min(x + 14, this.document.documentElement.clientWidth - tag.offsetWidth);
    const opacity = isAllowed ? '1' : '0.6';
    Object.assign(tag.style, {
      visibility: 'visible',
      left: `${left}px`,
      top: `${y + 14}px`,
      opacity,
    });
  }

  showPlace(target: Target | undefined): void {
    const box = target && boxOf(target);
    this.place.style.visibility = box ? 'visible' : 'hidden';
    for (const side of ['left', 'top', 'width', 'height'] as const) {
      if (box) this.place.style[side] = `${box[side]}px`;
    }
  }

  remove(): void {
    this.place.remove();
    this.tag.remove();
  }

  /** A popover, to be above dialogs too. */
  private layer(className: string, style: Partial<CSSStyleDeclaration>): HTMLElement {
    const element = this.document.body.appendChild(this.document.createElement('div'));
    Object.assign(element, { className, popover: 'manual', ariaHidden: 'true' });
    const plain = {
      inset: 'auto',
      margin: '0',
      padding: '0',
      background: 'none',
      overflow: 'hidden',
    };
    Object.assign(
      element.style,
      plain,
      { boxSizing: 'border-box', pointerEvents: 'none', visibility: 'hidden' },
      style,
    );
    element.showPopover();
    return element;
  }
}

function boxOf({ zone: { host }, spot: { index, where } }: Target): DOMRect | undefined {
  const whole = host.element.getBoundingClientRect();
  const element = host.elementAt(index);
  const own = element?.getBoundingClientRect();
  if (!element || !own) return index < 0 ? whole : undefined;
  const [left, right] = [Math.max(own.left, whole.left), Math.min(own.right, whole.right)];
  if (where === 'inside') return new DOMRect(left, own.top, right - left, own.height);
  if (isSideways(host, index)) {
    const edge = (where === 'before') === isRtl(element) ? own.right : own.left;
    return new DOMRect(edge - LINE / 2, own.top, LINE, own.height);
  }
  // In a tree, the line starts at the depth that the drop would have.
  const indent = host.nests ? parseFloat(getComputedStyle(element).paddingInlineStart) : 0;
  const y = (where === 'before' ? own.top : own.bottom) - LINE / 2;
  return new DOMRect(left + (isRtl(element) ? 0 : indent), y, right - left - indent, LINE);
}
