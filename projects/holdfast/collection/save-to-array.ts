import { applyChangeSet, ChangeSet, SavedRow, ServerIssue } from 'ngx-holdfast/forms';
import { isTemporaryKey, Model } from 'ngx-holdfast/model';
import { keyOf, keyText } from 'ngx-holdfast/tracking';
import { Row } from './collection-store';

/** Finds a few rows among a million without making text of every key. */
function placesOf(
  model: Model<Row>,
  rows: readonly Row[],
  keys: readonly Row[],
): Map<string, number> {
  const [first] = model.key;
  const candidates = new Set(keys.map((key) => key[first]));
  const places = new Map<string, number>();
  rows.forEach((row, at) => candidates.has(row[first]) && places.set(keyText(model, row), at));
  return places;
}

/** What a server would assign: the next whole number, or a random text. */
export function generateKeys(
  model: Model<Row>,
  rows: readonly Row[],
  added: readonly Row[],
): SavedRow[] {
  const fields = model.fields.filter(
    ({ name, generated }) => generated && model.key.includes(name),
  );
  const highestOf = (name: string) => (most: number, row: Row) => Math.max(most, Number(row[name]));
  const highest = fields.map(({ name, kind }) =>
    kind === 'integer' && added.length
      ? added.reduce(highestOf(name), rows.reduce(highestOf(name), 0))
      : undefined,
  );
  const randomText = () => crypto.getRandomValues(new Uint32Array(4)).join('-');
  const valuesOf = (count: number) =>
    fields.map(({ name }, at) => [
      name,
      highest[at] === undefined ? randomText() : highest[at] + count,
    ]);
  // A row that was dragged here keeps the key that it came with.
  return added
    .filter((row) => model.isNew(row))
    .map((row, at) => ({ key: keyOf(model, row), values: Object.fromEntries(valuesOf(at + 1)) }));
}

/** No two temporary keys are alike, so whichever field holds one gets the real key. */
export function applyKeys(
  model: Model<Row>,
  saved: readonly SavedRow[],
  rows: readonly Row[],
): void {
  const keys = new Map(
    saved.flatMap(({ key, values }) =>
      Object.entries(values).map(([name, real]) => [(key as Row)[name], real]),
    ),
  );
  for (const row of keys.size ? rows : []) {
    for (const { name } of model.fields)
      if (isTemporaryKey(row[name]) && keys.has(row[name])) row[name] = keys.get(row[name]);
  }
}

/** Applies all of a change set to an array in place, or throws its `issues` and applies none. */
export function saveToArray(
  model: Model<Row>,
  rows: Row[],
  { added, modified, deleted }: ChangeSet<Row>,
  missingMessage: string,
): SavedRow[] {
  const keys = [...modified, ...deleted].map(({ key }) => key);
  const places = placesOf(model, rows, [...keys, ...added]);
  const placeOf = (key: Row) => places.get(keyText(model, key));
  const gone = new Set(deleted.flatMap(({ key }) => placeOf(key) ?? []));
  const issues: ServerIssue[] = [
    ...modified
      .filter(({ key }) => placeOf(key) === undefined)
      .map(({ key }) => ({ key, message: missingMessage })),
    ...added
      .filter((row) => placeOf(row) !== undefined && !gone.has(placeOf(row) as number))
      .map((key) => ({ key, path: model.key.slice(-1), code: 'duplicateKey' as const })),
  ];
  if (issues.length) throw Object.assign(new Error(missingMessage), { issues });

  const saved = generateKeys(model, rows, added);
  const changed = modified.map(({ key }) => rows[placeOf(key) as number]);
  applyChangeSet(model, changed, { added: [], modified, deleted: [] });
  for (const place of [...gone].sort((a, b) => b - a)) rows.splice(place, 1);
  const inserted = applyChangeSet(model, [], { added, modified: [], deleted: [] });
  applyKeys(model, saved, [...changed, ...inserted]);
  for (const row of inserted) rows.push(row);
  return saved;
}
