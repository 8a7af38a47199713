import { Baseline } from './baseline';
import { Fields, isObject } from './contents';
import { decodeValues, expectStored, isCount } from './decoder';
import { Encoder } from './encoder';
import { Graph } from './graph';
import { HistoryLog } from './history/history-log';
import { ObjectIds } from './object-ids';
import { StateOptions, TrackedState } from './tracked-state';
import { walk } from './walk';

/**
 * Takes the place of the built-in format, as a whole. The entire state is then written at each
 * edit, so it suits small tasks. It must give back any value: the state comes with its baseline.
 */
export interface Serializer {
  serialize(value: unknown): string;
  deserialize(text: string): unknown;
}

/** The whole state and its baseline as one line of JSON. Objects that are gone lose their ids. */
export function encodeSnapshot(tracked: TrackedState, serializer?: Serializer): string {
  const { graph, root, baseline, paths } = tracked;
  const values: unknown[] = [root, tracked.log.undo, tracked.log.redo];
  for (const [id, original] of baseline.originals) {
    const raw = graph.ids.objectOf(id);
    if (!raw) continue;
    paths.excluded.keysOf(raw)?.forEach((key) => paths.excluded.mark(original, key));
    values.push(raw, original);
  }
  tracked.files.inUse.clear();
  const ids = new ObjectIds(graph.ids.next);
  const data = new Encoder({ ...tracked.encoderContext(ids), previousIds: graph.ids }).all(values);
  graph.ids = ids;
  const notes = Object.keys(tracked.notes).length ? tracked.notes : undefined;
  if (serializer) {
    tracked.files.inUse.clear();
    return JSON.stringify({ serialized: serialize(tracked, serializer), notes });
  }
  return JSON.stringify({
    nextId: ids.next,
    firstNewId: baseline.firstNewId,
    lateIds: [...baseline.lateIds],
    view: paths.view.patterns,
    exclude: paths.excluded.patterns,
    data,
    notes,
  });
}

/** Paths that `options` leaves out are taken from the snapshot. */
export function decodeSnapshot(
  line: string,
  graph: Graph,
  options: StateOptions,
  serializer?: Serializer,
): TrackedState {
  const json: unknown = JSON.parse(line);
  expectStored(isObject(json), 'a snapshot');
  const {
    serialized,
    nextId,
    firstNewId,
    lateIds,
    view,
    exclude,
    data,
    notes = {},
  } = json as Fields;
  expectStored(isObject(notes) && isTextList(Object.values(notes)), 'notes as text');
  if (typeof serialized === 'string') {
    if (!serializer) throw new Error('The draft needs the serializer that it was stored with.');
    const { state, original } = serializer.deserialize(serialized) as Record<string, object>;
    return Object.assign(TrackedState.of(graph, state, options, original), { notes });
  }
  expectStored(isCount(nextId) && isCount(firstNewId), 'object counts');
  expectStored(Array.isArray(lateIds) && lateIds.every(isCount), 'a list of ids');
  expectStored(isTextList(view) && isTextList(exclude), 'lists of paths');
  const { types, ids } = graph;
  ids.next = nextId;
  const [root, undo, redo, ...edited] = decodeValues(data, {
    types,
    ids,
    file: options.files.fileOf,
  });
  expectStored(isObject(root) && types.isContainer(root), 'an object as the state');

  expectStored(Array.isArray(undo) && Array.isArray(redo), 'a history');
  const paths = { view: options.view ?? view, exclude: options.exclude ?? exclude };
  const log = new HistoryLog(graph, undo, redo);
  const tracked = new TrackedState(graph, root, { ...options, ...paths }, log);
  const baseline = (tracked.baseline = new Baseline(graph, root, tracked.paths, firstNewId));
  lateIds.forEach((id) => baseline.lateIds.add(id));
  for (let i = 0; i < edited.length; i += 2) {
    const [raw, original] = [edited[i], edited[i + 1]];
    expectStored(isObject(raw) && isObject(original), 'an object and its original');
    expectStored(types.of(raw).kind === types.of(original).kind, 'an original of the same kind');
    baseline.originals.set(ids.idOf(raw) ?? -1, original);
  }
  return Object.assign(tracked, { notes });
}

function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

function serialize({ graph, root, baseline, paths }: TrackedState, serializer: Serializer): string {
  const withoutExcluded = (copy: object) => {
    paths.excluded.resolve(graph, copy);
    for (const [object] of walk(graph, [copy])) {
      for (const key of paths.excluded.keysOf(object) ?? []) {
        if (object instanceof Map) object.delete(key);
        else Reflect.deleteProperty(object, key as string);
      }
    }
    return copy;
  };
  const state = withoutExcluded(baseline.copy(root, graph.recorded));
  return serializer.serialize(
    baseline.isDirty() ? { state, original: withoutExcluded(baseline.copy()) } : { state },
  );
}
