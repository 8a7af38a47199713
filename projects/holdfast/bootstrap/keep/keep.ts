import {
  AfterContentInit,
  afterRenderEffect,
  ChangeDetectorRef,
  contentChildren,
  DestroyRef,
  Directive,
  inject,
  model,
  OnInit,
  signal,
  untracked,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { NgbAccordionDirective, NgbAccordionItem } from '@ng-bootstrap/ng-bootstrap/accordion';
import { NgbCarousel } from '@ng-bootstrap/ng-bootstrap/carousel';
import { NgbNav } from '@ng-bootstrap/ng-bootstrap/nav';
import { panels, slides, tabs, Widget } from './widgets';

/**
 * Keeps the active tab, the open panels or the slide in a field of a task. List it in the task's `view`.
 *
 * ```html
 * <ul ngbNav [(hfKeep)]="state.tab">…</ul>
 * <div ngbAccordion [(hfKeep)]="state.openPanels">…</div>
 * <ngb-carousel [(hfKeep)]="state.slide">…</ngb-carousel>
 * ```
 */
@Directive({ selector: '[hfKeep]' })
export class Keep<Value extends string | number | readonly string[] | null | undefined>
  implements OnInit, AfterContentInit
{
  /** The id of the tab or slide, or the ids of the open panels. */
  readonly hfKeep = model.required<Value>();

  private readonly destroyRef = inject(DestroyRef);
  private readonly panels = contentChildren(NgbAccordionItem);
  private readonly widget = this.injectWidget();
  private readonly retries = signal(0);

  /** A stand-in for an item that is missing must not replace what is stored: the item may yet come. */
  private isListening = false;

  constructor() {
    const view = inject(ChangeDetectorRef);
    this.widget.chosen.pipe(takeUntilDestroyed()).subscribe((value) => {
      if (this.isListening) this.hfKeep.set(value as Value);
    });
    // After the render, since widgets render themselves when they are switched.
    afterRenderEffect(() => {
      const kept = this.hfKeep();
      const value = Array.isArray(kept) ? [...kept] : kept;
      this.panels();
      this.retries();
      this.isListening = false;
      untracked(() => this.widget.show(value));
      this.isListening = true;
      view.markForCheck();
    });
  }

  ngOnInit(): void {
    this.widget.start?.(this.hfKeep());
  }

  ngAfterContentInit(): void {
    this.widget
      .retries()
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe(() => this.retries.update((count) => count + 1));
  }

  private injectWidget(): Widget {
    const here = { self: true, optional: true };
    const nav = inject(NgbNav, here);
    if (nav) return tabs(nav);
    const carousel = inject(NgbCarousel, here);
    if (carousel) return slides(carousel);
    const accordion = inject(NgbAccordionDirective, here);
    if (accordion) return panels(accordion, this.panels);
    throw new Error(
      '[holdfast] hfKeep is on an element with no ngbNav, ngbAccordion or ngb-carousel. Move it there, and import that widget.',
    );
  }
}
