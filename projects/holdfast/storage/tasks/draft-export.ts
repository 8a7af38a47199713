import { toBase64 } from 'ngx-holdfast/tracking';
import { formatEntry } from '../records/entry';
import { Log, placeOf } from '../records/log';
import { Shelf } from '../records/shelf';
import { Draft, findOrThrow, Listed } from './draft-list';
import { Journal } from './journal';
import { Workspace } from './workspace';

/**
 * A draft and its files as JSON. What can be decrypted is; the rest is as it was stored. The current
 * draft is what is on screen, also when the stores lag behind.
 */
export async function exportDraft(workspace: Workspace, wanted: Draft): Promise<Blob> {
  const found = findOrThrow(workspace, wanted);
  const { key, condition, savedAt } = found.draft;
  const task = condition === 'current' ? workspace.tasks.get(key) : undefined;
  task?.tracked?.graph.checkpoint();
  const unsaved = task?.journal?.status === 'saved' ? undefined : task?.journal;
  const records = await (unsaved
    ? exportOpen(unsaved)
    : exportStored(workspace.catalog.shelf, found));
  return new Blob([JSON.stringify({ key, condition, savedAt, records }, null, 2)], {
    type: 'application/json',
  });
}

function exportStored(shelf: Shelf, { draft, log, version }: Listed) {
  if (!log) return [];
  const files = shelf.logs(draft.key, 'file').filter(({ name }) => name.run === log.name.run);
  const logs = new Set([version?.origin ?? log, log, ...files]);
  return Promise.all([...logs].map((each) => exportRecord(shelf, each)));
}

async function exportRecord(shelf: Shelf, { store, name }: Log) {
  const stored = (await shelf.store(store).read(name.id, 0)) ?? [];
  const entries = stored.map((entry, index) => {
    try {
      return { lines: shelf.framing.unframe(entry, placeOf(name, index)).text.split('\n') };
    } catch {
      return { unreadable: entry };
    }
  });
  return { id: name.id, store, entries };
}

/** The state in memory, in the form of the records that no store has taken. */
async function exportOpen({ run, writer }: Journal) {
  const { header, lines, files } = writer.contents();
  const record = (id: string, text: string) => ({
    id: `${run}/${id}`,
    store: 'memory',
    entries: [{ lines: text.split('\n') }],
  });
  const records = [record('draft', formatEntry({ stamp: header, lines }))];
  for (const [id, file] of files) {
    const { name, size, type, lastModified } = file as File;
    const stamp = { at: header.at, file: id, size, type, name, lastModified };
    // A file that the browser can no longer read must not hold back the text.
    const bytes = await file.arrayBuffer().catch(() => new ArrayBuffer(0));
    records.push(record('file', formatEntry({ stamp, lines: [toBase64(new Uint8Array(bytes))] })));
  }
  return records;
}
