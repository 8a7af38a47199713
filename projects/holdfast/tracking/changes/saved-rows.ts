import { Fields } from '../contents';
import { LiveRow, SavedRow } from './changes';
import { keyText, rowsOf, Shape } from './shape';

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
  const [findSent, findPresent] = [sent, present].map(indexByKey);
  const realKeys = new Map<unknown, unknown>();
  for (const { key, values, model = shape } of saved) {
    const [old, current] = [findSent(model, key), findPresent(model, key)];
    if (!old) continue;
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

function indexByKey(rows: readonly LiveRow[]): (model: Shape, key: object) => Fields | undefined {
  const idOf = (model: Shape, key: object) => model.name + keyText(model, key);
  const index = new Map(rows.map(({ row, model }) => [idOf(model, row), row as Fields]));
  return (model, key) => index.get(idOf(model, key));
}
