import {
  decodeSnapshot,
  encodeSnapshot,
  FileTable,
  Graph,
  plainRuntime,
  TrackedState,
  TypeRegistry,
} from 'ngx-holdfast/tracking';

/** Tracks a value, and keeps its journal in an array. */
export function track(value, options = {}) {
  const warnings = [];
  const graph = () => new Graph(new TypeRegistry(options), options.runtime ?? plainRuntime);
  let files = 0;
  const table = new FileTable(() => `file${files++}`);
  const tracked = TrackedState.of(graph(), value, {
    ...options,
    files: table,
    warn: (each) => warnings.push(each),
  });
  let lines = [encodeSnapshot(tracked, options.serializer)];
  tracked.onChange = ({ line }) => line && lines.push(line);
  return {
    tracked,
    state: tracked.state,
    warnings,
    lines: () => lines,
    isDirty: () => tracked.baseline.isDirty(),
    compact: () => (lines = [encodeSnapshot(tracked, options.serializer)]),
    restore(from = lines) {
      const files = new FileTable(
        () => '',
        (id) => table.inUse.get(id),
      );
      const restored = decodeSnapshot(from[0], graph(), { files }, options.serializer);
      from.slice(1).forEach((line) => restored.replay(line));
      return restored;
    },
  };
}
