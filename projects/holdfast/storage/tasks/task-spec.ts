import { Serializer, TypeOptions } from 'ngx-holdfast/tracking';

/** Changes the stored state of the version before. Mutate it, or return a new state. */
export type Migration = (state: never) => unknown;

/** What is known of a task. A task that is opened by its key alone knows the least. */
export interface TaskSpec extends TypeOptions {
  /** With none, any stored version is taken as it is. */
  readonly version?: number;
  readonly migrations?: Readonly<Record<number, Migration | undefined>>;
  readonly view?: readonly string[];
  readonly exclude?: readonly string[];
  readonly serializer?: Serializer;
  readonly store?: string;
  readonly expiresAfter?: number;
  readonly title?: string;
  readonly privateToTab?: boolean;
  readonly confirmUnload?: boolean;
  create?(): object;
}
