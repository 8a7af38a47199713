import { computed, inject, Signal } from '@angular/core';
import { ɵLocalization } from 'ngx-holdfast';
import { ɵControlTexts, ɵinjectControlTexts } from 'ngx-holdfast/controls';

const ENGLISH = {
  undo: 'Undo',
  redo: 'Redo',
  ok: 'OK',
  close: 'Close',
  loading: 'Loading…',
  expandAll: 'Expand all',
  collapseAll: 'Collapse all',
  revertAll: 'Revert all',
  nextProblem: 'Next problem',
  stateAdded: 'Added',
  stateConflict: 'Someone else has changed this too.',
  selectedCount: (count: string) => `Selected: ${count}`,
  problemCount: (count: string) => `Problems to correct before saving: ${count}`,
  undone: 'Undone.',
  redone: 'Redone.',
  reverted: 'Reverted.',
  changesSaved: 'The changes are saved.',
  saveFailed: 'Saving has failed. Your changes are still here.',
  saveUnconfirmed: 'The last save may have arrived. Save again to find out.',
  rowMissing: 'This row no longer exists.',
  tooManyRows: (limit: string) => `Too many rows. The limit is ${limit} at a time.`,
};

export type CollectionTexts = typeof ENGLISH;

export interface Wording<Texts> {
  readonly locale: Signal<string>;
  readonly texts: Signal<Texts & CollectionTexts & ɵControlTexts>;
  number(value: number): string;
}

/** Some texts, with those that all collections and controls share, and numbers for them. */
export function injectWording<Texts extends object = object>(own?: () => Texts): Wording<Texts> {
  const localization = inject(ɵLocalization);
  const [shared, controls] = [localization.textsOf(ENGLISH), ɵinjectControlTexts()];
  const numbers = computed(() => new Intl.NumberFormat(localization.locale()));
  return {
    locale: localization.locale,
    texts: computed(() => ({ ...controls(), ...shared(), ...(own?.() as Texts) })),
    number: (value) => numbers().format(value),
  };
}
