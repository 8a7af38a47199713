import { inject, Signal } from '@angular/core';
import { Localization } from './localization';

const ENGLISH = {
  loading: 'Loading…',
  saving: 'Saving…',
  saved: 'Saved',
  fallback: 'Saved in backup storage',
  notSaved: 'Not saved',
  saveNow: 'Save now',
  downloadDraft: 'Download',
  restoreTitle: 'You have unfinished work',
  otherVersionTitle: 'There is another version of your work',
  edited: (age: string) => `Edited ${age}.`,
  crashed: 'The application stopped the last two times that this was opened.',
  draftExpired: 'It has expired, and will be deleted soon.',
  restoreFailed: 'That did not work. The draft is still stored.',
  restore: 'Restore',
  discard: 'Discard',
  later: 'Later',
  exitTitle: 'Leave unfinished work?',
  exitDirty: 'You can keep your changes as a draft, and go on later.',
  exitNotSaved: 'Your latest changes are not saved yet. A draft lasts while this tab stays open.',
  exitSending: 'Your changes are still being sent.',
  exitNoRecall: 'Discard does not recall them.',
  stay: 'Stay',
  keepDraft: 'Keep draft',
  sentTitle: 'What you sent is saved.',
  sentRest: 'Changes made since then were not sent. They are kept as a draft.',
  errorTitle: 'Something went wrong.',
  errorSaving: 'Saving your work…',
  errorSaved: 'Your work is saved.',
  errorNotSaved: 'Some of your work could not be stored. Copy it before you reload.',
  reload: 'Reload',
  dismiss: 'Dismiss',
};

export type RecoveryTexts = typeof ENGLISH;

export function injectTexts(): Signal<RecoveryTexts> {
  return inject(Localization).textsOf(ENGLISH);
}

export function injectLocale(): Signal<string> {
  return inject(Localization).locale;
}
