import { badRequest } from '../http/errors';

const PRINTABLE = /^[!-~]*$/;
const MAX_ID = 1000;
const MAX_RUNS = 1000;
const MAX_REVISION = 200;
const MAX_INDEX = 2 ** 30;

interface KnownRecord {
  readonly id: string;
  readonly length: number;
}

/** The checked fields of a request's body. */
export class Fields {
  constructor(private readonly body: unknown) {}

  user(): string {
    return this.get('user', 'text', (value) => typeof value === 'string');
  }

  prefix(): string {
    return this.ascii('prefix', MAX_ID);
  }

  revision(): string {
    return this.ascii('revision', MAX_REVISION);
  }

  run(): string {
    return this.ascii('run', MAX_ID);
  }

  runs(): string[] {
    const fits = (value: unknown) =>
      Array.isArray(value) &&
      value.length <= MAX_RUNS &&
      value.every((run) => isAscii(run, Infinity));
    return this.get('runs', `a list of up to ${MAX_RUNS} runs`, fits);
  }

  /** The lengths of a run's records as the client knows them, by id. Nothing when it names none. */
  records(): Map<string, number> | undefined {
    const isRecord = (record: Partial<KnownRecord> | null) =>
      isAscii(record?.id, MAX_ID) && isCount(record?.length);
    const fits = (value: unknown) =>
      value === undefined || value === null || (Array.isArray(value) && value.every(isRecord));
    const expected = 'a list of records, each with an id and a length';
    const records = this.get<KnownRecord[] | null | undefined>('records', expected, fits);
    return records ? new Map(records.map(({ id, length }) => [id, length])) : undefined;
  }

  id(): string {
    const id = this.ascii('id', MAX_ID);
    return this.get('id', 'a run, a slash and a name', () => /.\/[^/]+$/.test(id));
  }

  index(name: 'from' | 'length'): number {
    const expected = `a whole number from 0 to ${MAX_INDEX}`;
    return this.get(name, expected, (value) => isCount(value) && value <= MAX_INDEX);
  }

  expiresIn(): number {
    const fits = (value: unknown) => value === undefined || value === null || isCount(value);
    return this.get<number | null>('expiresIn', 'a number of milliseconds', fits) ?? Infinity;
  }

  entries(): string[] {
    const fits = (value: unknown) =>
      Array.isArray(value) && value.length > 0 && value.every((each) => typeof each === 'string');
    return this.get('entries', 'a list of at least one text', fits);
  }

  private ascii(name: string, most: number): string {
    return this.get(name, `up to ${most} printable ASCII characters`, (value) =>
      isAscii(value, most),
    );
  }

  private get<Value>(name: string, expected: string, fits: (value: unknown) => boolean): Value {
    const value = (this.body as Record<string, unknown> | null | undefined)?.[name];
    if (fits(value)) return value as Value;
    throw badRequest('InvalidBody', `"${name}" must be ${expected}.`);
  }
}

function isAscii(value: unknown, most: number): boolean {
  return typeof value === 'string' && value.length <= most && PRINTABLE.test(value);
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}
