import { Location } from '@angular/common';
import { computed, DestroyRef, Directive, inject, input, signal } from '@angular/core';
import { SectionTracker } from './section-tracker';

/**
 * A link to a section of this page, inside an `hfAnchorSpy`. A plain `href="#id"` would be resolved
 * against `<base href>`, and lead to another page.
 */
@Directive({
  selector: 'a[hfAnchor]',
  host: {
    '[attr.href]': 'href()',
    '[attr.aria-current]': 'isCurrent() ? "location" : null',
    '(click)': 'follow($event)',
  },
})
export class Anchor {
  /** The id of the section. */
  readonly hfAnchor = input.required<string>();

  private readonly tracker = inject(SectionTracker, { optional: true }) ?? missingSpy();
  private readonly location = inject(Location);
  private readonly path = signal(this.location.path());

  protected readonly isCurrent = computed(() => this.tracker.current() === this.hfAnchor());
  protected readonly href = computed(() => {
    // Two slashes would name another host.
    const page = this.location.prepareExternalUrl(this.path() || '/').replace(/^\/+/, '/');
    return `${page}#${encodeURIComponent(this.hfAnchor())}`;
  });

  constructor() {
    this.tracker.links.add(this.hfAnchor);
    const stop = this.location.onUrlChange(() => this.path.set(this.location.path()));
    inject(DestroyRef).onDestroy(() => {
      stop();
      this.tracker.links.delete(this.hfAnchor);
    });
  }

  protected follow(event: MouseEvent): void {
    if (event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    this.tracker.goTo(this.hfAnchor());
  }
}

function missingSpy(): never {
  throw new Error(
    '[holdfast] An hfAnchor link is outside any hfAnchorSpy. Put hfAnchorSpy on an element around the links, and import AnchorSpy.',
  );
}
