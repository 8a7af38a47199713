import { Fields } from '../contents';

/** What change tracking needs to know of a model. */
export interface Shape {
  readonly name: string;
  readonly key: readonly string[];
  readonly fields: readonly ShapeField[];
  /** Whether a row has a temporary key, and so is unknown to the server. */
  isNew(row: object): boolean;
  /** A row of the model's class with just these values. */
  instantiate(values: object): object;
}

export interface ShapeField {
  readonly name: string;
  /** For a child collection. */
  readonly model?: Shape;
  /** Never stored. */
  readonly secret?: boolean;
}

/** Where a loaded row holds its version. It is no field, yet it stays with copies of the row. */
export const ETAG = '@odata.etag';

export function keyOf(shape: Shape, row: object): Fields {
  return Object.fromEntries(shape.key.map((name) => [name, (row as Fields)[name]]));
}

/** The same text for equal keys, and different text for 1 and "1". */
export function keyText(shape: Shape, row: object): string {
  const parts = shape.key.map((name) => (row as Fields)[name]);
  return JSON.stringify(parts.map((part) => (typeof part === 'bigint' ? [String(part)] : part)));
}

/** Refuses a collection whose rows could not be told apart. */
export function assertKeyed(shape: Shape, isCollection: boolean, seen = new Set<Shape>()): void {
  if (isCollection && !shape.key.length) {
    throw new Error(
      `[holdfast] The model "${shape.name}" has no \`key\`, which a change set needs to name its rows.`,
    );
  }
  if (seen.has(shape)) return;
  seen.add(shape);
  for (const { model } of shape.fields) if (model) assertKeyed(model, true, seen);
}

export function rowsOf(value: unknown): Fields[] {
  return Array.isArray(value) ? (value as Fields[]) : [];
}
