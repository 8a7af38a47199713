import { expectStored, isCount, isObject } from 'ngx-holdfast/tracking';
import { Clock, Tick } from './clock';

/** The slot of work that was taken out of a run because whoever ended the run had not seen it. */
export const UNSENT_SLOT = 'holdfast-unsent';

/** What an entry says about the lines that follow it. */
export interface Stamp {
  /** When the last change was made. */
  readonly at: number;
  /** The last change. Absent while the task has had none. */
  readonly tick?: Tick;
  /** The last change that was not of view state, where that is not `tick`. */
  readonly work?: Tick;
  readonly dirty?: boolean;
  /** Absent when it is the same as in the entry before. */
  readonly route?: string;
  /** The files that the lines refer to. */
  readonly files?: readonly string[];
  /** The record is closed, and about to be removed. */
  readonly sealed?: boolean;
}

/** What the first entry of a draft or tail says besides. */
export interface Header extends Stamp {
  readonly clock: Clock;
  /** The task's own version. */
  readonly version: number;
  /** Counts rewrites, to choose between records with equal clocks. */
  readonly generation: number;
  /** The store that the task asked for. */
  readonly store: string;
  readonly expiresAfter: number | null;
  readonly title?: string;
  /** The tab that a private draft belongs to. */
  readonly tab?: string;
  readonly slot?: string;
  /** In a tail with no snapshot: the version that its edits build on. */
  readonly base?: Clock;
}

/** The first entry of a file. */
export interface FileHeader extends Stamp {
  readonly file: string;
  readonly size: number;
  readonly type: string;
  /** Absent for a `Blob`. */
  readonly name?: string;
  readonly lastModified?: number;
}

export interface Entry {
  readonly stamp: Stamp;
  /** A snapshot, edits, or a part of a file. */
  readonly lines: readonly string[];
}

export function formatEntry({ stamp, lines }: Entry): string {
  return [JSON.stringify(stamp), ...lines].join('\n');
}

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === 'string';
export const isClock: Check = (value) => isObject(value) && Object.values(value).every(isCount);
const isTick: Check = (value) => Array.isArray(value) && isText(value[0]) && isCount(value[1]);
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);

const STAMP: Record<string, Check> = {
  at: isCount,
  tick: optional(isTick),
  work: optional(isTick),
  route: optional(isText),
  files: optional((files) => Array.isArray(files) && files.every(isText)),
};

const HEADER: Record<string, Check> = {
  ...STAMP,
  clock: isClock,
  version: isCount,
  generation: isCount,
  store: isText,
  expiresAfter: (value) => value === null || typeof value === 'number',
  title: optional(isText),
  tab: optional(isText),
  slot: optional(isText),
  base: optional(isClock),
};

const FILE_HEADER = { ...STAMP, file: isText, size: isCount, type: isText, name: optional(isText) };

/** @param first The type of the record, for its first entry. */
export function parseEntry(text: string, first?: string): Entry {
  const [head, ...lines] = text.split('\n');
  const stamp: unknown = JSON.parse(head);
  expectStored(isObject(stamp), 'a stamp');
  const checks = first === undefined ? STAMP : first === 'file' ? FILE_HEADER : HEADER;
  for (const [name, check] of Object.entries(checks)) {
    expectStored(check(Reflect.get(stamp, name)), `a valid "${name}"`);
  }
  return { stamp: stamp as Stamp, lines };
}
