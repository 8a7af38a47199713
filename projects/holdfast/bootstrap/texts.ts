import { inject, Signal } from '@angular/core';
import { ɵLocalization } from 'ngx-holdfast';

const ENGLISH = {
  ok: 'OK',
  cancel: 'Cancel',
  editRow: 'Edit the row',
  addRow: 'Add a row',
  invalidFields: (count: string) => `Fields to correct: ${count}`,
  wizardSteps: 'Steps',
  wizardBack: 'Back',
  wizardNext: 'Next',
  wizardFinish: 'Finish',
  breadcrumbs: 'Breadcrumbs',
};

export type BootstrapTexts = typeof ENGLISH;

export function injectTexts(): Signal<BootstrapTexts> {
  return inject(ɵLocalization).textsOf(ENGLISH);
}
