import {
  copyGraph,
  decodeSnapshot,
  FileTable,
  fillDefaults,
  Graph,
  isObject,
  leavesOf,
  StateOptions,
  StateWarning,
  TrackedState,
  TypeRegistry,
} from 'ngx-holdfast/tracking';
import { Environment } from '../environment';
import { Problem, reasonOf, taskProblem } from '../problem';
import { TaskSpec } from './task-spec';

export type Refusal = 'damaged' | 'newer-release' | 'migration-failed';

/** A readable record that this release cannot turn into state. */
export class RefusedError extends Error {
  constructor(
    readonly refusal: Refusal,
    message: string,
    cause?: unknown,
  ) {
    super(message, { cause });
  }
}

export interface Stored {
  readonly lines: readonly string[];
  readonly version: number;
  file(id: string): Blob | undefined;
}

export interface Opened {
  readonly tracked: TrackedState;
  readonly version: number;
  /** Whether the state is just what the lines say, with the same object ids. */
  readonly exact: boolean;
  readonly migrated: boolean;
  /** Why the edits at the end were left out. */
  readonly torn?: unknown;
}

/** Makes the state of one task, new or from stored lines. */
export class StateOpener {
  constructor(
    private readonly environment: Environment,
    private readonly key: string,
    private readonly spec: TaskSpec,
  ) {}

  fresh(value: object): TrackedState {
    return TrackedState.of(this.graph(value), value, this.options());
  }

  /** @param only See `fillDefaults`. Throws {@link RefusedError}, or what the factory throws. */
  open(stored: Stored, only?: 'unstored'): Opened {
    const { version = stored.version } = this.spec;
    if (stored.version > version) {
      const message = `It has version ${stored.version}, and this release has ${version}.`;
      throw new RefusedError('newer-release', message);
    }
    const defaults = this.spec.create?.();
    const decoded = this.decode(stored, defaults);
    const missingAt = this.findMissingFiles(stored, decoded.tracked, defaults);
    if (stored.version < version) {
      const tracked = this.migrate(decoded.tracked, stored.version, version, defaults);
      tracked.notes = decoded.tracked.notes;
      return { ...decoded, tracked, version, exact: false, migrated: true };
    }
    const filled = !!defaults && fillDefaults(decoded.tracked, defaults, only);
    this.reportGaps(decoded.tracked, missingAt);
    return { ...decoded, version, exact: !filled && !decoded.torn, migrated: false };
  }

  private decode({ lines, file }: Stored, defaults: object | undefined) {
    let tracked: TrackedState;
    try {
      const { serializer } = this.spec;
      tracked = decodeSnapshot(lines[0], this.graph(defaults), this.options(file), serializer);
    } catch (cause) {
      throw new RefusedError('damaged', reasonOf(cause), cause);
    }
    try {
      for (let i = 1; i < lines.length; i++) tracked.replay(lines[i]);
      return { tracked };
    } catch (torn) {
      return { tracked, torn };
    }
  }

  /** Decodes again with a stand-in for the missing files, to note their places. Returns the first. */
  private findMissingFiles(stored: Stored, { files }: TrackedState, defaults?: object) {
    if (!files.missing.size) return undefined;
    const standIn = new Blob();
    const { tracked } = this.decode(
      { ...stored, file: (id) => stored.file(id) ?? standIn },
      defaults,
    );
    const places = leavesOf(tracked).filter(({ value }) => value === standIn);
    for (const { holder, key } of places) {
      const id = tracked.graph.ids.idOf(holder) ?? -1;
      files.gaps.set(id, (files.gaps.get(id) ?? new Set()).add(key));
    }
    return places.at(0)?.path;
  }

  /** A migration runs once, on the state. The baseline of a dirty draft becomes the defaults. */
  private migrate(old: TrackedState, from: number, to: number, defaults?: object): TrackedState {
    const dirty = old.baseline.isDirty();
    let state = copyGraph(old.root, old.graph);
    let step = from + 1;
    try {
      for (; step <= to; step++) {
        const result = this.spec.migrations?.[step]?.(state as never);
        if (result instanceof Promise) throw new TypeError('A migration must not be asynchronous.');
        if (isObject(result)) state = result;
      }
      step = to;
      const complete = new Graph(old.graph.types, this.environment);
      if (defaults) {
        const isPlain = Object.getPrototypeOf(state) === Object.prototype;
        if (isPlain) Object.setPrototypeOf(state, Reflect.getPrototypeOf(defaults));
        fillDefaults(
          TrackedState.of(complete, state, { ...this.options(), warn: undefined }),
          defaults,
        );
      }
      const graph = new Graph(old.graph.types, this.environment);
      graph.ids.next = old.graph.ids.next;
      const original = dirty ? (this.spec.create?.() ?? {}) : undefined;
      return TrackedState.of(graph, state, { ...this.options(), files: old.files }, original);
    } catch (cause) {
      const message = `The migration to version ${step} failed. ${reasonOf(cause)}`;
      throw new RefusedError('migration-failed', message, cause);
    }
  }

  private graph(root: object | undefined): Graph {
    const types = new TypeRegistry(this.spec);
    if (root) types.addRoot(root);
    return new Graph(types, this.environment);
  }

  private options(load?: Stored['file']): StateOptions {
    const { view, exclude, serializer } = this.spec;
    const warn = (warning: StateWarning) => {
      if (serializer && warning.kind !== 'untracked') return;
      this.environment.report({ ...describe(this.key, warning), path: warning.path });
    };
    return { view, exclude, warn, files: new FileTable(this.environment.randomId, load) };
  }

  private reportGaps({ files, graph }: TrackedState, path?: string): void {
    const { key, environment } = this;
    if (files.missing.size) {
      const text = 'had a file whose bytes were not stored. Its place holds null.';
      environment.report({ ...taskProblem('missing-file', key, text), path });
    }
    for (const name of this.spec.version === undefined ? [] : graph.types.unknownNames) {
      const text = `was stored with a type named "${name}", which is not registered. Its data is kept, without methods. Add it to \`classes\` or \`codecs\` in defineTask().`;
      environment.report(taskProblem('unregistered-class', key, text));
    }
  }
}

function describe(key: string, { kind, path, value, cause }: StateWarning): Problem {
  if (kind === 'untracked') {
    const text = `was changed at ${path || 'its root'} through an original reference, which is noticed late. After adding an object to the state, read it back from there and change that.`;
    return taskProblem('untracked-write', key, text);
  }
  if (kind === 'unregistered') {
    const text = `holds an instance of an unregistered class at ${path}. Its fields are saved, but its methods will be missing after a restore. Add the class to \`classes\` in defineTask().`;
    return taskProblem('unregistered-class', key, text);
  }
  const type = isObject(value) ? Object.prototype.toString.call(value).slice(8, -1) : typeof value;
  const reason = cause === undefined ? '' : ` Its codec threw ${reasonOf(cause)}`;
  const text = `holds a value that cannot be stored (${type}) at ${path}. The rest is saved. Add a codec for it to \`codecs\`, or its path to \`exclude\`, in defineTask().${reason}`;
  return taskProblem('unstorable-value', key, text, cause);
}
