import { fromBase64, toBase64 } from 'ngx-holdfast/tracking';
import { FileHeader } from './entry';
import { Log, tooLarge } from './log';
import { Shelf } from './shelf';

/** Small enough that typing, which is written to the same store, never waits long behind a part. */
const PART_BYTES = 512 * 1024;

const decoded = new WeakMap<Log, Blob>();

export function fileHeaderOf(log: Log): FileHeader | undefined {
  return log.entries.at(0)?.stamp as FileHeader | undefined;
}

/** Whether a record holds all of the file with this id. */
function holdsFile(log: Log, id: string): boolean {
  const header = fileHeaderOf(log);
  if (header?.file !== id) return false;
  return log.entries.length === Math.max(Math.ceil(header.size / PART_BYTES), 1);
}

/** The whole, readable records of one file. */
export function fileLogs(shelf: Shelf, key: string, run: string, id: string): Log[] {
  return shelf.logs(key, 'file').filter((log) => log.name.run === run && holdsFile(log, id));
}

export function readFile(shelf: Shelf, key: string, run: string, id: string): Blob | undefined {
  return fileIn(fileLogs(shelf, key, run, id), id);
}

/** A file, from the first of `logs` that holds it. */
export function fileIn(logs: readonly Log[], id: string): Blob | undefined {
  for (const log of logs.filter((each) => holdsFile(each, id))) {
    try {
      return decoded.get(log) ?? keep(log, decode(log));
    } catch {
      // The file counts as missing, which the task reports.
    }
  }
  return undefined;
}

export async function writeFile(
  shelf: Shelf,
  { store, key, run }: { store: string; key: string; run: string },
  id: string,
  file: Blob,
): Promise<void> {
  const { maxSize, now } = shelf.environment;
  if (file.size > maxSize) throw tooLarge(maxSize);
  const partAt = async (start: number) => [
    toBase64(new Uint8Array(await file.slice(start, start + PART_BYTES).arrayBuffer())),
  ];
  const { name, lastModified } = file as Partial<File>;
  const at = now();
  const stamp: FileHeader = { at, file: id, size: file.size, type: file.type, name, lastModified };
  const log = await shelf.create(store, 'file', key, run, { stamp, lines: await partAt(0) });
  try {
    for (let index = 1; index * PART_BYTES < file.size; index++) {
      const entry = { stamp: { at }, lines: await partAt(index * PART_BYTES) };
      if (!(await shelf.append(log, index, entry))) throw new Error('The file was removed.');
    }
  } catch (error) {
    await shelf.remove(log).catch(() => undefined);
    throw error;
  }
  keep(log, file);
}

function decode(log: Log): Blob {
  const { name, type, lastModified } = fileHeaderOf(log) as FileHeader;
  const parts = log.entries.map(({ lines }) => fromBase64(lines[0]));
  return name === undefined
    ? new Blob(parts, { type })
    : new File(parts, name, { type, lastModified });
}

/** The browser holds a blob's bytes outside the heap, so the text can go. */
function keep(log: Log, file: Blob): Blob {
  decoded.set(log, file);
  log.entries.forEach(({ stamp }, index) => (log.entries[index] = { stamp, lines: [] }));
  return file;
}
