import { inject, Signal } from '@angular/core';
import { ɵLocalization } from 'ngx-holdfast';

const ENGLISH = {
  tieRefusedTitle: 'This application cannot run here',
  tieRefused: 'Its server has not confirmed this copy. Open the application at its usual address.',
  tieUnreachableTitle: 'The server cannot be reached',
  tieUnreachable: 'Check your connection. The application starts as soon as the server answers.',
  tieDraftsKept: 'Your drafts are kept.',
  tieRetry: 'Try again',
  tieChecking: 'Asking the server…',
};

export type LiveTexts = typeof ENGLISH;

export function injectTexts(): Signal<LiveTexts> {
  return inject(ɵLocalization).textsOf(ENGLISH);
}
