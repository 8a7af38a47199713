import { defineTask, ValueDefinition } from 'ngx-holdfast';

export const ORDER = defineTask({
  key: 'order',
  create: () => ({ name: '', lines: ['Line 1', 'Line 2'] }),
});

export const THEME: ValueDefinition<string> = { key: 'theme', default: 'light', protected: true };
