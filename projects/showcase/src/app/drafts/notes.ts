import { defineTask } from 'ngx-holdfast';

export const NOTE = defineTask({
  key: 'note',
  title: 'Shared note',
  create: (): { text: string; widget?: unknown } => ({ text: '' }),
  confirmUnload: false,
});

export const TAB_NOTE = defineTask({
  key: 'tab-note',
  title: 'Note of one tab',
  create: () => ({ text: '' }),
  privateToTab: true,
  confirmUnload: false,
});

/** A note that holds this throws when its page opens. */
export const POISON = 'This note crashes the page that opens it.';
