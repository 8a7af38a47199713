import type { StandardSchemaV1 } from '@standard-schema/spec';
import { Field, labelText } from './field';
import { Verdict } from './field-options';
import { breachOf, isBlank, rankOf } from './field-rules';
import { Issue, IssueCode } from './issue';

type Name<Row> = keyof Row & string;
type Relation = 'equals' | 'differsFrom' | 'atLeast' | 'atMost' | 'above' | 'below';

/** A rule about more than one field. */
export type Rule<Row> =
  /** `{ field: 'ShippedDate', atLeast: 'OrderDate' }`. Ordering is not checked while one is empty. */
  | {
      [R in Relation]: {
        readonly field: Name<Row>;
        readonly message?: string | (() => string);
      } & Record<R, Name<Row>>;
    }[Relation]
  /** With `field`, the message shows there. */
  | { readonly field?: Name<Row>; check(row: Row): Verdict }
  | { readonly field?: Name<Row>; checkAsync(row: Row, signal: AbortSignal): Promise<Verdict> }
  | { readonly schema: StandardSchemaV1 };

/** What is known at once, and the checks that take time. */
export interface Checked {
  readonly issues: readonly Issue[];
  readonly later: readonly ((signal: AbortSignal) => Promise<readonly Issue[]>)[];
}

type Values = Record<string, unknown>;
type Rank = number | string;

const RELATIONS: Record<Relation, [holds: (a: Rank, b: Rank) => boolean, forDates: IssueCode]> = {
  equals: [(a, b) => a === b, 'equals'],
  differsFrom: [(a, b) => a !== b, 'differsFrom'],
  atLeast: [(a, b) => a >= b, 'notBefore'],
  atMost: [(a, b) => a <= b, 'notAfter'],
  above: [(a, b) => a > b, 'after'],
  below: [(a, b) => a < b, 'before'],
};

export function relationOf(rule: object): Relation | undefined {
  return (Object.keys(RELATIONS) as Relation[]).find((relation) => relation in rule);
}

function issuesOf(verdict: Verdict, path: Issue['path']): Issue[] {
  if ((verdict as unknown) instanceof Promise) {
    throw new TypeError(
      `[holdfast] The \`check\` of "${path.join('.')}" returns a promise. Name it \`checkAsync\`.`,
    );
  }
  return verdict ? [{ path, code: 'custom', message: verdict }] : [];
}

function bySchema(schema: StandardSchemaV1, value: unknown, path: Issue['path']): Checked {
  const convert = ({ issues = [] }: StandardSchemaV1.Result<unknown>): Issue[] =>
    issues.map(({ message, path: inner = [] }) => {
      const keys = inner.map((part) => (typeof part === 'object' ? part.key : part));
      return { code: 'custom', message, path: [...path, ...(keys as Issue['path'])] };
    });
  const result = schema['~standard'].validate(value);
  if (!(result instanceof Promise)) return { issues: convert(result), later: [] };
  // Nobody may ask for the answer, and a failure is reported to whoever does.
  result.catch(() => undefined);
  return { issues: [], later: [() => result.then(convert)] };
}

function combine(all: readonly Checked[]): Checked {
  return { issues: all.flatMap(({ issues }) => issues), later: all.flatMap(({ later }) => later) };
}

export function checkValue(field: Field, value: unknown): Checked {
  const path = [field.name];
  const breach = breachOf(field, value);
  if (breach || isBlank(value)) return { issues: breach ? [{ path, ...breach }] : [], later: [] };
  const { checkAsync, schema } = field;
  const own = { issues: issuesOf(field.check?.(value), path), later: [] };
  const checked = schema ? combine([own, bySchema(schema, value, path)]) : own;
  if (checked.issues.length || !checkAsync) return checked;
  const ask = async (signal: AbortSignal) => issuesOf(await checkAsync(value, signal), path);
  return { issues: [], later: [...checked.later, ask] };
}

export function checkRules<Row>(
  rules: readonly Rule<Row>[],
  row: Row,
  fieldOf: (name: string) => Field,
): Checked {
  const checkRule = (rule: Rule<Row>): Checked => {
    if ('schema' in rule) return bySchema(rule.schema, row, []);
    const path = rule.field === undefined ? [] : [rule.field];
    if ('check' in rule) return { issues: issuesOf(rule.check(row), path), later: [] };
    if ('checkAsync' in rule) {
      return {
        issues: [],
        later: [async (signal) => issuesOf(await rule.checkAsync(row, signal), path)],
      };
    }
    const relation = relationOf(rule) as Relation;
    const [field, other] = [rule.field, (rule as Values)[relation] as string].map(fieldOf);
    const issue = compare(relation, field, other, row as Values);
    return {
      issues: issue ? [{ path, ...issue, message: labelText(rule.message) }] : [],
      later: [],
    };
  };
  return combine(rules.map(checkRule));
}

function compare(relation: Relation, field: Field, other: Field, row: Values) {
  const [a, b] = [row[field.name], row[other.name]];
  const [holds, forDates] = RELATIONS[relation];
  const fine =
    isBlank(a) || isBlank(b)
      ? relation !== 'equals' || isBlank(a) === isBlank(b)
      : !!(breachOf(field, a) ?? breachOf(other, b)) || holds(rankOf(field, a), rankOf(other, b));
  return fine
    ? undefined
    : { code: field.type === 'date' ? forDates : relation, limit: labelText(other.label) };
}

/** A check that fails, as when the network does, is an issue: it must not pass for a yes. */
export async function finish(
  { later }: Checked,
  path: Issue['path'],
  signal: AbortSignal,
): Promise<Issue[]> {
  const failed: Issue[] = [{ path, code: 'checkFailed' }];
  return (await Promise.all(later.map((run) => run(signal).catch(() => failed)))).flat();
}
