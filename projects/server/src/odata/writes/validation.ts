import { Issue, messageOf } from 'ngx-holdfast/model';
import { EntitySet, Property } from '../schema';
import { fromDatabase, Row, toDatabase } from '../values';
import { Given, invalidEntity } from './payload';

/** PostgreSQL refuses a NUL, and both databases would replace half a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

/** The row that a POST asks for, with the model's defaults. Generated fields are null. */
export async function validNewRow(set: EntitySet, given: Given): Promise<Row> {
  const row: Record<string, unknown> = { ...set.model.create(), ...given };
  const leftToDatabase = new Set<unknown>();
  for (const { name, field } of set.properties.values()) {
    if (Object.hasOwn(given, name)) continue;
    if (field.generated) row[name] = null;
    if (field.readOnly && row[name] === null) leftToDatabase.add(name);
  }
  const issues = await issuesOf(set, row);
  return accept(
    set,
    row,
    issues.filter(({ path }) => !leftToDatabase.has(path[0])),
  );
}

/**
 * The row that a PATCH asks for. What was wrong with a field before does not stand in the way
 * while that field is left alone: old rows may predate a rule, and a name is "taken" by its own row.
 */
export async function validChangedRow(set: EntitySet, before: Row, given: Given): Promise<Row> {
  const row: Given = { ...before, ...given };
  const issues = await issuesOf(set, row);
  // A wrong type keeps the rules between fields from running, so it is never excused.
  const isUntouched = ({ path: [name], code }: Issue) =>
    name !== undefined && code !== 'type' && row[name] === before[name];
  const old = issues.some(isUntouched) ? await issuesOf(set, before) : [];
  const known = new Set(old.filter(isUntouched).map((issue) => JSON.stringify(issue)));
  return accept(
    set,
    row,
    issues.filter((issue) => !known.has(JSON.stringify(issue))),
  );
}

async function issuesOf(set: EntitySet, row: Given): Promise<Issue[]> {
  const { model, properties } = set;
  const isHidden = (name: unknown) =>
    model.fields.some((field) => field.name === name && !properties.has(field.name));
  const issues = (await model.validate(model.create(row))).filter(({ path }) => !isHidden(path[0]));
  for (const property of properties.values()) {
    const issue = storageIssue(set, property, row[property.name] ?? null);
    if (issue && !issues.some(({ path }) => path[0] === property.name)) issues.push(issue);
  }
  return issues;
}

/** What a model allows and a column does not. */
function storageIssue(set: EntitySet, property: Property, value: unknown): Issue | undefined {
  const path = [property.name];
  if (value === null || value === '')
    return set.key.includes(property) ? { path, code: 'required' } : undefined;
  if (property.type !== 'Edm.String') return undefined;
  if (typeof value !== 'string') return { path, code: 'type' };
  const message = 'This holds a character that cannot be stored.';
  return UNSTORABLE.test(value) ? { path, code: 'custom', message } : undefined;
}

function accept({ properties }: EntitySet, row: Given, issues: readonly Issue[]): Row {
  if (issues.length) {
    throw invalidEntity(
      issues.map((issue) => ({
        code: issue.code,
        message: messageOf(issue, properties.get(String(issue.path[0]))?.field),
        ...(issue.path.length > 0 && { target: issue.path.join('/') }),
      })),
    );
  }
  return Object.fromEntries(
    [...properties.values()].map(({ name, type }) => [
      name,
      fromDatabase(type, toDatabase(type, row[name])),
    ]),
  );
}
