// What a person has typed into a field is kept on its row, under keys that proxies do not list. So
// it is stored, undone, moved and deleted with the row.

const PREFIX = '\0hf';

/** Holds text that does not parse. It is work: it makes a task dirty, and is undone. */
export const unparsedKey = (field: string): string => `${PREFIX}!${field}`;

/** Holds the spelling of the field's value, such as "12." for 12. It is view state. */
export const typedKey = (field: string): string => `${PREFIX}~${field}`;

/** Holds a control's note about a field, such as an unfinished filter. It is view state. */
export const asideKey = (field: string, topic: string): string => typedKey(`\0${field}\0${topic}`);

export function isAsideKey(key: string): boolean {
  return key.startsWith(typedKey('\0'));
}

export function isTextKey(key: unknown): boolean {
  return typeof key === 'string' && key.startsWith(PREFIX);
}

/** The field that a key holds the text of. Any other key is a field itself. */
export function fieldOfKey(key: string): string {
  return isTextKey(key) ? key.slice(PREFIX.length + 1) : key;
}

export function isTypedKey(key: unknown): boolean {
  return typeof key === 'string' && key.startsWith(`${PREFIX}~`);
}

export function removeTextKeys(object: object): void {
  if (Array.isArray(object) || ArrayBuffer.isView(object)) return;
  for (const key of Object.keys(object)) if (isTextKey(key)) Reflect.deleteProperty(object, key);
}
