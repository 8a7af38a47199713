import { Fields } from '../contents';
import { snapshot } from '../copy';
import { ownerOf } from '../owner';
import { typedKey, unparsedKey } from '../text-keys';
import { applyChangeSet, ChangeSet, isEmpty } from './change-set';
import { SavedRow } from './changes';
import { Differ } from './differ';
import { PendingEntries } from './pending-entries';
import { applySaved, descend } from './saved-rows';
import { ETAG, keyText, rowsOf, Shape } from './shape';
import { StandIns } from './stand-ins';

/** A row that was sent. */
interface Sent {
  readonly id: string | undefined;
  /** As it was before its changes. An added row has none. */
  readonly old?: Fields;
  /** An added row, as the application holds it. */
  readonly added?: Fields;
  /** What the server has now. */
  readonly stored: Fields;
  /** What the person wants now. Nothing when they have deleted it meanwhile. */
  readonly wanted: Fields | undefined;
}

/**
 * Takes what the server has stored out of the entries, and leaves what was edited meanwhile.
 *
 * @param onAdded Gets each added row that is still wanted, and the saved row that takes its place.
 */
export function acceptPending(
  entries: PendingEntries,
  standIns: StandIns,
  sent: ChangeSet<Fields>,
  saved: readonly SavedRow[],
  onAdded: (added: object, successor: object) => void,
): void {
  const { shape, map } = entries;
  const { baseline } = ownerOf(map);
  const equal = (a: unknown, b: unknown) => baseline.equal(a, b);
  const rows = sentRows(entries, standIns, sent);
  for (const { id } of rows) if (id !== undefined) map.delete(id);
  const others = [...map.values()].flatMap<object>(({ values }) => values ?? []);
  const present = [...rows.flatMap<object>(({ wanted }) => wanted ?? []), ...others];
  const storedRows = rows.map(({ stored }) => stored);
  applySaved(shape, saved, storedRows, present, equal);

  for (const { id: sentId, old, added, stored, wanted } of rows) {
    const id = keyText(shape, stored);
    if (old && id === sentId) {
      // An ETag vouches for the whole row, so with a new one no field may come from another load.
      const isNewVersion = old[ETAG] !== stored[ETAG];
      const shown = [ETAG, ...shape.fields.map(({ name }) => name)].filter(
        (name) => (isNewVersion && name in stored) || !equal(old[name], stored[name]),
      );
      standIns.showSaved(id, Object.fromEntries(shown.map((name) => [name, stored[name]])));
    }
    if (wanted) keepEdits(entries, id, stored, wanted);
    else entries.markDeleted(id, stored);
    if (added) onAdded(added, standIns.of(id, stored));
  }
  for (const { key, original } of sent.deleted) {
    const id = keyText(shape, key);
    const isStillDeleted = map.has(id) && !entries.changesOf(id);
    const revived = isStillDeleted ? undefined : (entries.present(id) ?? snapshot(original));
    map.delete(id);
    if (revived) entries.add(revived);
  }
}

function sentRows(
  entries: PendingEntries,
  standIns: StandIns,
  { added, modified }: ChangeSet<Fields>,
): Sent[] {
  const { shape, map } = entries;
  const addedIds = new Map<string, string>();
  for (const [id, { original, values }] of map) {
    if (!original && values) addedIds.set(keyText(shape, values), id);
  }
  return [
    ...applyChangeSet(shape, [], { added, modified: [], deleted: [] }).map((stored) => {
      const id = addedIds.get(keyText(shape, stored));
      return { id, added: entries.changesOf(id ?? ''), stored, wanted: entries.present(id) };
    }),
    ...modified.map(({ key, row, changes, original, children }) => {
      const id = keyText(shape, key);
      const wanted = map.has(id) ? entries.present(id) : snapshot({ ...row, ...original });
      // A load since may show the saved value. That the field is then unchanged takes nothing back.
      for (const [name, value] of Object.entries(changes)) {
        const isShown = ownerOf(map).baseline.equal(value, standIns.loadedAs(id)?.[name]);
        if (wanted && isShown && !(name in (entries.changesOf(id) ?? {})))
          wanted[name] = snapshot(value);
      }
      const lists = Object.fromEntries(Object.keys(children).map((name) => [name, undefined]));
      return { id, old: { ...row, ...original, ...lists }, stored: snapshot(row), wanted };
    }),
  ];
}

/** Only what the model describes was sent, so the rest would stay pending for good. */
function keepEdits(entries: PendingEntries, id: string, stored: Fields, wanted: Fields): void {
  const differ = new Differ(ownerOf(entries.map));
  for (const { name, model } of entries.shape.fields) {
    const rows = rowsOf(wanted[name]);
    const isSaved =
      model &&
      isEmpty(differ.changeSet(model, rowsOf(stored[name]), rows)) &&
      !rows.some((row) => hasUnparsedText(model, row));
    for (const key of isSaved ? [] : [name, unparsedKey(name), typedKey(name)]) {
      if (key in wanted) entries.write(id, stored, key, wanted[key]);
    }
  }
}

function hasUnparsedText(shape: Shape, top: object): boolean {
  return descend(shape, top).some(({ row, model }) =>
    model.fields.some(({ name }) => unparsedKey(name) in row),
  );
}
