import { Fields } from '../contents';
import { LiveRow, SavedRow } from './changes';
import { ETAG, keyText, rowsOf, Shape } from './shape';

/** Each row and its descendants, parents first. */
export function descend(shape: Shape, row: object, path: LiveRow['path'] = []): LiveRow[] {
  const found: LiveRow[] = [{ row, model: shape, path }];
  for (const parent of found) {
    for (const { name, model } of parent.model.fields) {
      if (!model) continue;
      rowsOf((parent.row as Fields)[name]).forEach((child, index) =>
        found.push({ row: child, model, path: [...parent.path, name, index] }),
      );
    }
  }
  return found;
}

/**
 * Puts the server's answers into the rows as they were sent, and into the present rows wherever the
 * person has not changed that field since.
 */
export function applySaved(
  shape: Shape,
  saved: readonly SavedRow[],
  sentRows: readonly object[],
  presentRows: readonly object[],
  equal: (a: unknown, b: unknown) => boolean,
): void {
  if (!saved.length) return;
  const [sent, present] = [sentRows, presentRows].map((rows) =>
    rows.flatMap((row) => descend(shape, row)),
  );
  const [olds, currents] = [sent, present].map((rows) => locate(shape, saved, rows));
  const realKeys = new Map<unknown, unknown>();
  for (const answer of saved) {
    const { values, model = shape } = answer;
    const [old, current] = [olds.get(answer), currents.get(answer)];
    if (!old) continue;
    const etag = (values as Fields)[ETAG];
    for (const row of etag === undefined ? [] : [old, current]) if (row) row[ETAG] = etag;
    const wasNew = model.isNew(old);
    for (const { name, model: isList } of model.fields) {
      const value = (values as Fields)[name];
      if (isList || value === undefined || equal(old[name], value)) continue;
      if (wasNew && model.key.includes(name) && model.isNew({ [name]: old[name] })) {
        realKeys.set(old[name], value);
      }
      if (current && equal(old[name], current[name])) current[name] = value;
      old[name] = value;
    }
  }
  // No two temporary keys are alike, so whichever field holds one refers to that row.
  for (const { row, model } of realKeys.size ? [...sent, ...present] : []) {
    for (const { name } of model.fields) {
      const value = (row as Fields)[name];
      if (realKeys.has(value)) (row as Fields)[name] = realKeys.get(value);
    }
  }
}

/** The row that each answer is about. All are found before any key changes. */
function locate(shape: Shape, saved: readonly SavedRow[], rows: readonly LiveRow[]) {
  const found = new Map<SavedRow, Fields | undefined>();
  const indexes = new Map<SavedRow | undefined, ReturnType<typeof indexByKey>>();
  const rowsIn = (parent: SavedRow) => {
    const row = found.get(parent);
    return row ? descend(parent.model ?? shape, row).filter(({ path }) => path.length === 2) : [];
  };
  for (const answer of saved) {
    const { parent, key, model = shape } = answer;
    const find = indexes.get(parent) ?? indexByKey(parent ? rowsIn(parent) : rows);
    indexes.set(parent, find);
    found.set(answer, find(model, key));
  }
  return found;
}

function indexByKey(rows: readonly LiveRow[]): (model: Shape, key: object) => Fields | undefined {
  const idOf = (model: Shape, key: object) => model.name + keyText(model, key);
  const index = new Map(rows.map(({ row, model }) => [idOf(model, row), row as Fields]));
  return (model, key) => index.get(idOf(model, key));
}
