import { checksum } from 'ngx-holdfast/storage';

/** The same key for the same salt and content, in the shape of a UUID. */
export function idempotencyKeyOf(salt: string, content: unknown): string {
  const text = JSON.stringify(content, describe) ?? '';
  // Each checksum reads the text at another alignment, so a change cannot slip past all four.
  const sums = [0, 1, 2, 3].map((shift) => checksum(' '.repeat(shift) + text, `${salt}#${shift}`));
  const hex = sums.map((sum) => parseInt(sum, 36).toString(16).padStart(8, '0')).join('');
  return hex.replace(/(.{8})(.{4}).(.{3}).(.{3})(.{12})/, '$1-$2-8$3-8$4-$5');
}

/** JSON would make all of these `{}`, or refuse them. */
function describe(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof File) return [value.name, value.size, value.type, value.lastModified];
  if (value instanceof Blob) return [value.size, value.type];
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
  const isCollection = typeof value === 'object' && value !== null && Symbol.iterator in value;
  return isCollection ? [...(value as Iterable<unknown>)] : value;
}
