// A binding such as `[(ngModel)]="parcel.weight"` gives a control a value, and not the field that
// holds it. These notes of what templates read and write let the control find that field.
import { Fields } from './contents';
import { Runtime } from './runtime';
import { isTextKey } from './text-keys';

/** One field of one tracked object. */
export interface FieldPlace {
  readonly row: Fields;
  readonly name: string;
}

type WriteListener = (place: FieldPlace, value: unknown) => void;

/** A control asks right after the bindings of its own element, which read far fewer fields. */
const MOST_READS = 64;

let reads: FieldPlace[] = [];
let watchers = 0;
let isExpiring = false;
let onWrite: WriteListener | undefined;

export function noteRead(row: object, name: string, runtime: Runtime): void {
  if (!watchers || isTextKey(name) || !runtime.isObserving()) return;
  if (reads.length === 2 * MOST_READS) reads = reads.slice(MOST_READS);
  reads.push({ row: row as Fields, name });
  if (isExpiring) return;
  isExpiring = true;
  // What one render has read says nothing about the next.
  runtime.defer(() => {
    isExpiring = false;
    reads = [];
  });
}

/** Call it before the write, and also for a value that the field holds already. */
export function noteWrite(row: object, name: string, value: unknown): void {
  onWrite?.({ row: row as Fields, name }, value);
}

/** Has reads noted until the returned function is called. */
export function watchReads(): () => void {
  watchers++;
  return () => void watchers--;
}

/** The fields that templates and computations have read since the last call, oldest first. */
export function takeReads(): readonly FieldPlace[] {
  const taken = reads;
  reads = [];
  return taken;
}

/** Runs `work` without its reads being noted. It still depends on them. */
export function unnoted<T>(work: () => T): T {
  const outer = watchers;
  watchers = 0;
  try {
    return work();
  } finally {
    watchers = outer;
  }
}

/** Runs `work`, and tells `listener` of each field just before that is assigned. */
export function watchWrites(listener: WriteListener, work: () => void): void {
  const outer = onWrite;
  onWrite = listener;
  try {
    work();
  } finally {
    onWrite = outer;
  }
}
