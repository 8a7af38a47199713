import { messageOf, Model } from 'ngx-holdfast/model';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ENTITY_SETS } from './entity-sets';

export type Row = Record<string, unknown>;
/** The rows of each entity set. */
export type Seed = Record<string, Row[]>;

/** `OrderDetails` is in `order-details.json`. */
export function fileOf(entitySet: string): string {
  return `${entitySet.replace(/\B[A-Z]/g, '-$&').toLowerCase()}.json`;
}

async function problemOf(model: Model<object>, row: unknown): Promise<string | undefined> {
  if (typeof row !== 'object' || !row || Array.isArray(row)) return 'It must be an object.';
  const fieldOf = (name: unknown) => model.fields.find((field) => field.name === name);
  const stranger = Object.keys(row).find((name) => !fieldOf(name));
  if (stranger !== undefined) return `${model.name} has no field "${stranger}".`;
  const missing = model.key.find((name) => ((row as Row)[name] ?? null) === null);
  if (missing) return `${missing}: This is required.`;
  const [issue] = await model.validate(row);
  return issue && `${issue.path.join('.')}: ${messageOf(issue, fieldOf(issue.path[0]))}`;
}

async function readRows(path: string, model: Model<object>): Promise<Row[]> {
  const rows: unknown = await readFile(path, 'utf8')
    .then((text): unknown => JSON.parse(text.replace(/^\uFEFF/, '')))
    .catch((error: Error) => {
      throw new Error(`${path} cannot be read as JSON: ${error.message}`);
    });
  if (!Array.isArray(rows)) throw new Error(`${path} must hold an array of rows.`);
  for (const [index, row] of rows.entries()) {
    const problem = await problemOf(model, row);
    if (problem) throw new Error(`${path}, row ${index + 1}: ${problem}`);
  }
  return rows as Row[];
}

/** Reads a JSON file for each entity set, and checks its rows against the model. */
export async function readSeed(folder: string): Promise<Seed> {
  const seed: Seed = {};
  for (const [name, { model }] of Object.entries(ENTITY_SETS)) {
    seed[name] = await readRows(join(folder, fileOf(name)), model);
  }
  return seed;
}
