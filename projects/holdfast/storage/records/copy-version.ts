import { Header } from './entry';
import { readFile, writeFile } from './files';
import { Shelf } from './shelf';
import { onFirstStore, storesFor } from './store-choice';
import { Version } from './version';

/** A draft's stored form, apart from where it is kept. */
export interface Contents {
  readonly key: string;
  readonly header: Header;
  readonly lines: readonly string[];
  readonly files: ReadonlyMap<string, Blob>;
}

/** Reads a version again if its snapshot is no longer in memory. */
export async function contentsOf(
  shelf: Shelf,
  version: Version,
  fileOf = (id: string) => readFile(shelf, version.log.name.key, version.run, id),
): Promise<Contents> {
  const { log } = version;
  const { key } = log.name;
  if (version.origin.released) await shelf.reread(version.origin);
  const files = new Map<string, Blob>();
  for (const id of version.files) {
    const file = fileOf(id);
    if (file) files.set(id, file);
  }
  const { clock, tick, work, at, dirty, route } = log;
  const header = { ...version.header, clock, tick, work, at, dirty, route, base: undefined };
  return { key, header, lines: version.lines() ?? [], files };
}

/** Writes a whole draft as one record, after its files. */
export function writeContents(shelf: Shelf, run: string, contents: Contents): Promise<unknown> {
  const { key, header, lines, files } = contents;
  const stamp = { ...header, files: [...files.keys()], generation: header.generation + 1 };
  return onFirstStore(storesFor(header.store), async (store) => {
    for (const [id, file] of files) await writeFile(shelf, { store, key, run }, id, file);
    return shelf.create(store, 'draft', key, run, { stamp, lines });
  });
}
