import { Checked, checkRules, checkValue, finish, relationOf, Rule } from './checks';
import { describeField, Field } from './field';
import { FieldOptions } from './field-options';
import { isBlank } from './field-rules';
import { Issue } from './issue';
import { InferRow, OptionsFor } from './row-type';
import { isTemporaryKey, temporaryKey } from './temporary-keys';

type Values = Record<string, unknown>;

interface ModelOptions<Row> {
  /** Names the model in errors. */
  readonly name: string;
  /** The field, or the fields, that tell rows apart. */
  readonly key?: (keyof Row & string) | readonly (keyof Row & string)[];
  readonly rules?: readonly Rule<Row>[];
}

/** Child collections are validated this deep. Anything deeper, or a cycle, is an issue. */
const MAX_DEPTH = 100;

/** What a row's fields are, how they are shown, and what makes them valid. */
export interface Model<Row extends object> {
  readonly name: string;
  readonly key: readonly string[];
  /** In the order that they are shown. */
  readonly fields: readonly Field[];
  field(name: keyof Row & string): Field;
  /** A new row with the defaults. A generated key gets a temporary value. */
  create(values?: Partial<Row>): Row;
  /** A loaded row as an instance of the model's class. Unlike `create`, it adds no field's `default` and no key. */
  instantiate(values: object): Row;
  /** Whether a row has a temporary key. */
  isNew(row: object): boolean;
  /** For the other entry points of this package: it may change in any release. */
  ɵcheckRules(row: Row): Checked;
  /** All that is wrong with a row and its children. The row may be anything, as on a server. */
  validate(row: unknown, signal?: AbortSignal): Promise<Issue[]>;
}

/**
 * Describes rows once, for forms, change sets and the server.
 *
 * ```ts
 * const ORDER = defineModel({
 *   name: 'Order',
 *   key: 'OrderID',
 *   fields: {
 *     OrderID: { kind: 'integer', generated: true },
 *     Freight: { kind: 'currency', currency: 'USD', min: 0 },
 *   },
 * });
 * type Order = RowOf<typeof ORDER>;
 * ```
 */
export function defineModel<const Fields extends Record<string, FieldOptions>>(
  options: { readonly type?: never; readonly fields: Fields } & NoInfer<
    ModelOptions<InferRow<Fields>>
  >,
): Model<InferRow<Fields>>;
/** Describes some properties of a class, whose initial values are the defaults. */
export function defineModel<Row extends object>(
  options: { readonly type: new () => Row } & NoInfer<
    ModelOptions<Row> & {
      readonly fields: { readonly [Name in keyof Row]?: OptionsFor<Row[Name]> };
    }
  >,
): Model<Row>;
export function defineModel(
  options: ModelOptions<Values> & { type?: new () => Values; fields: object },
): Model<Values> {
  const { name, type, rules = [] } = options;
  const initial = type && new type();
  const fields = Object.entries(options.fields as Record<string, FieldOptions>)
    .map(([each, given]) => {
      // A property that starts as '' is typed as a string, and must not become null when cleared.
      const isString = initial?.[each] === '' && given.default === undefined;
      return describeField(
        each,
        isString ? ({ ...given, default: '' } as FieldOptions) : given,
        name,
      );
    })
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
  const byName = new Map(fields.map((each) => [each.name, each]));
  const field = (wanted: string): Field => {
    const found = byName.get(wanted);
    if (found) return found;
    throw new Error(
      `[holdfast] The model "${name}" has no field "${wanted}". It has: ${[...byName.keys()].join(', ')}.`,
    );
  };
  const key = [options.key ?? []].flat().map((each) => field(each).name);
  for (const rule of rules as readonly Values[]) {
    for (const named of [rule['field'], rule[relationOf(rule) ?? '']])
      if (named) field(named as string);
  }

  const model: Model<Values> = {
    name,
    key,
    fields,
    field,
    create(values) {
      const row = type ? new type() : {};
      for (const each of fields) {
        if (each.generated && key.includes(each.name))
          row[each.name] = temporaryKey(each.kind === 'integer');
        else if (each.default !== undefined || row[each.name] === undefined)
          row[each.name] = defaultOf(each);
      }
      return Object.assign(row, values);
    },
    instantiate: (values) => Object.assign(type ? new type() : {}, values),
    isNew: (row) => key.some((each) => isTemporaryKey((row as Values)[each])),
    ɵcheckRules: (row) => checkRules(rules, row, field),
    validate: (row, signal = new AbortController().signal) => validate(model, row, [], signal),
  };
  return model;
}

/** What a field holds when it has been cleared. */
export function emptyValueOf(field: Field): unknown {
  if (field.type === 'list' || field.type === 'choices') return [];
  return field.type === 'boolean' ? false : field.default === '' ? '' : null;
}

function defaultOf(field: Field): unknown {
  const given = field.default;
  if (given === undefined) return emptyValueOf(field);
  return typeof given === 'function' ? (given as () => unknown)() : structuredClone(given);
}

/** The indexes of the rows whose key an earlier row has. */
export function duplicatesIn({ key }: Model<object>, rows: readonly object[]): number[] {
  const seen = new Set<string>();
  return rows.flatMap((row, index) => {
    const parts = key.map((name) => (row as Values)[name]);
    if (!parts.length || parts.some(isBlank)) return [];
    const text = JSON.stringify(parts);
    return seen.has(text) ? [index] : (seen.add(text), []);
  });
}

async function validate(
  model: Model<object>,
  row: unknown,
  at: Issue['path'],
  signal: AbortSignal,
): Promise<Issue[]> {
  if (typeof row !== 'object' || !row || Array.isArray(row) || at.length > 2 * MAX_DEPTH) {
    return [{ path: at, code: 'type' }];
  }
  const settle = async (checked: Checked, path: Issue['path']) =>
    [...checked.issues, ...(await finish(checked, path, signal))].map((issue) => ({
      ...issue,
      path: [...at, ...issue.path],
    }));
  const parts: (Promise<Issue[]> | Issue[])[] = [];
  let isWellTyped = true;
  for (const field of model.fields) {
    const value = (row as Values)[field.name];
    if (field.generated && isBlank(value)) continue;
    const checked = checkValue(field, value);
    const fits = !checked.issues.some(({ code }) => code === 'type');
    isWellTyped &&= fits;
    parts.push(settle(checked, [field.name]));
    const child = fits && Array.isArray(value) ? field.model : undefined;
    if (!child) continue;
    const [rows, list] = [value as object[], [...at, field.name]];
    rows.forEach((each, index) => parts.push(validate(child, each, [...list, index], signal)));
    const last = child.key.slice(-1);
    parts.push(
      duplicatesIn(child, rows).map((index) => ({
        path: [...list, index, ...last],
        code: 'duplicateKey',
      })),
    );
  }
  // The application's rules are written for rows of the right types.
  if (isWellTyped) parts.push(settle(model.ɵcheckRules(row), []));
  return (await Promise.all(parts)).flat();
}
