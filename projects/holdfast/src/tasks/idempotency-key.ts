import { checksum, randomId } from 'ngx-holdfast/storage';

type StoredFiles = ReadonlyMap<string, Blob>;

/** For blobs that no task holds. */
const blobIds = new WeakMap<Blob, string>();

/** The same key for the same salt and content, in the shape of a UUID. */
export function idempotencyKeyOf(salt: string, content: unknown, files?: StoredFiles): string {
  const text = JSON.stringify(content, (_key, value: unknown) => describe(value, files)) ?? '';
  // Each checksum reads the text at another alignment, so a change cannot slip past all four.
  const sums = [0, 1, 2, 3].map((shift) => checksum(' '.repeat(shift) + text, `${salt}#${shift}`));
  const hex = sums.map((sum) => parseInt(sum, 36).toString(16).padStart(8, '0')).join('');
  return hex.replace(/(.{8})(.{4}).(.{3}).(.{3})(.{12})/, '$1-$2-8$3-8$4-$5');
}

/** A blob has no name, and its bytes cannot be read at once. So it counts as the object that it is. */
function idOf(blob: Blob, files?: StoredFiles): string {
  const [stored] = [...(files ?? [])].find(([, file]) => file === blob) ?? [];
  const id = blobIds.get(blob) ?? stored ?? randomId();
  blobIds.set(blob, id);
  return id;
}

/** JSON would make all of these `{}`, or refuse them. */
function describe(value: unknown, files?: StoredFiles): unknown {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof File) return [value.name, value.size, value.type, value.lastModified];
  if (value instanceof Blob) return idOf(value, files);
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
  const isCollection = typeof value === 'object' && value !== null && Symbol.iterator in value;
  return isCollection ? [...(value as Iterable<unknown>)] : value;
}
