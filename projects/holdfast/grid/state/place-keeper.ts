import { computed, effect, inject, Injectable, untracked } from '@angular/core';
import { keepPlace } from 'ngx-holdfast/collection';
import { Lines } from '../data/lines';
import { Loader } from '../data/loader';
import { Viewport } from '../view/viewport';
import { Cursor, HEADER } from './cursor';
import { GridQuery } from './grid-query';
import { Place } from './grid-task';
import { Store } from './store';

/**
 * Stores the scroll position and the active cell, and goes back there after a restore. They are not
 * read in between, or scrolling in one tab would move the others.
 */
@Injectable()
export class PlaceKeeper {
  private readonly store = inject(Store);
  private readonly query = inject(GridQuery);
  private readonly lines = inject(Lines);
  private readonly loader = inject(Loader);
  private readonly viewport = inject(Viewport);
  private readonly cursor = inject(Cursor);

  private shown?: { readonly list: string; readonly generation: object; readonly query: object };
  /** What needs no storing. */
  private known = '';
  private beforeReview?: Place;

  private readonly here = computed(() => ({
    ...this.viewport.anchor(),
    left: this.viewport.left(),
    ...this.cursor.wanted(),
  }));

  constructor() {
    effect(() => {
      this.store.generation();
      this.lines.name();
      untracked(() => this.follow());
    });
    const hasMoved = () => JSON.stringify(this.here()) !== this.known && !this.loader.loading();
    keepPlace(hasMoved, () => this.keep());
  }

  keep(): void {
    const { shown } = this;
    // Otherwise the task has just finished, and a write would start it again.
    if (shown?.generation !== this.store.generation()) return;
    this.store.view().place = { list: shown.list, ...this.here() };
    this.known = JSON.stringify(this.here());
  }

  /** Goes to the stored place if that is in the list on screen, and else to the top of a new list. */
  follow(): void {
    const [list, generation, before] = [this.lines.name(), this.store.generation(), this.shown];
    if (before?.list === list && before.generation === generation) return;
    const query = this.query.current();
    this.shown = { list, generation, query };
    const isRestore = before?.generation !== generation;
    const stored = this.store.view().place;
    const here = this.here();
    if (this.lines.isReview() && before) this.beforeReview = { list: before.list, ...here };
    if (this.store.edit() && !isRestore) return;
    const fitting = [before?.list === 'review' ? this.beforeReview : undefined, stored];
    const { top, offset, left, row, column } = fitting.find(
      (place) => place && (place.list === list || this.store.edit()),
    ) ?? { ...here, top: 0, offset: 0, row: here.row === HEADER ? HEADER : 0 };
    this.cursor.set({ row, column });
    this.viewport.scrollTo({ top, offset }, left);
    // The tab that has set the query stores the place, and a write here would race with it.
    const isFollowing = before?.query !== query && !this.query.isOwn();
    if (isRestore || isFollowing) this.known = JSON.stringify(this.here());
  }
}
