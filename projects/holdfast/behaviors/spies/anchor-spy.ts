import { Directive, inject, output } from '@angular/core';
import { SectionTracker } from './section-tracker';

/**
 * Marks, among the `hfAnchor` links inside it, the one whose section is being read.
 *
 * ```html
 * <nav hfAnchorSpy><a hfAnchor="billing">Billing</a></nav>
 * <section id="billing">…</section>
 * ```
 */
@Directive({ selector: '[hfAnchorSpy]', exportAs: 'hfAnchorSpy', providers: [SectionTracker] })
export class AnchorSpy {
  private readonly tracker = inject(SectionTracker);

  /** The id of the current section. `null` until the first comes into view, and on a server. */
  readonly current = this.tracker.current.asReadonly();
  /** Each change of `current`. */
  readonly hfAnchorSpy = output<string | null>();

  constructor() {
    this.tracker.onChange = (id) => this.hfAnchorSpy.emit(id);
  }
}
