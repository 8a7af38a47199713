import { defineTask } from 'ngx-holdfast';

/** The application that wrote the fixtures of stored formats. */
export class Parcel {
  weight = 0;
}

const CENTURY = 100 * 365 * 24 * 3600 * 1000;
export const OPTIONS = { expiresAfter: CENTURY };
export const KEY = new Uint8Array(32).fill(7);
export const VALUES = defineTask({ key: 'values', create: () => ({}), classes: { Parcel } });
export const ORDERS = defineTask({ key: 'orders', create: () => ({ orders: [] }) });
export const NOTE = defineTask({ key: 'note', create: () => ({ text: '' }) });
export const LETTER = defineTask({
  key: 'letter',
  create: () => ({ text: '', scroll: 0 }),
  view: ['scroll'],
});
export const THEME = { key: 'theme', default: 'light' };

export function everyValue() {
  const parcel = Object.assign(new Parcel(), { weight: 2.5 });
  let deep = { text: 'bottom' };
  for (let level = 0; level < 70; level++) deep = { deep };
  return {
    text: 'Zoë’s "quay"\n札幌 😀',
    numbers: [NaN, Infinity, -0, 12n, undefined, null],
    sparse: Object.assign(new Array(2), { 1: 'second' }),
    tagLike: ['$ref', 1],
    parcel,
    same: parcel,
    map: new Map([['a', 1]]),
    set: new Set(['x']),
    date: new Date(Date.UTC(2026, 11, 20)),
    pattern: /a+/gi,
    url: new URL('https://example.com/?a=1'),
    bytes: new Uint8Array([0, 128, 255]),
    deep,
  };
}
