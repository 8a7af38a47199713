import { isArrayIndex, isObject, MAX_ARRAY_LENGTH } from './contents';
import { decodeValues, DecoderContext, expectStored, isCount } from './decoder';
import { Edit } from './edit';
import { Encoder, EncoderContext, OMITTED } from './encoder';
import type { Graph } from './graph';

/** One line of JSON, or nothing for an edit of something that is not stored. */
export function encodeEdit(edit: Edit, context: EncoderContext): string | undefined {
  const { target } = edit;
  const id = context.ids.idOf(target);
  const excluded = context.excludedKeys?.(target);
  if (id === undefined || ('key' in edit && excluded?.has(edit.key))) return undefined;
  // Typing takes this path, and JSON holds text as it is.
  if (edit.op === 'set' && typeof edit.key === 'string' && typeof edit.value === 'string') {
    return JSON.stringify([edit.op, id, [], [edit.key, edit.value]]);
  }
  const encoder = new Encoder(
    edit.op === 'replace'
      ? {
          ...context,
          excludedKeys: (object) =>
            object === edit.value ? excluded : context.excludedKeys?.(object),
        }
      : context,
  );
  let { op } = edit;
  let values: unknown[];
  if (edit.op === 'splice') {
    values = [edit.index, edit.remove, ...encoder.items(edit.items, target, 0, edit.index)];
  } else if (edit.op === 'replace') {
    values = [encoder.value(edit.value, target)];
    if (values[0] === OMITTED) return undefined;
  } else {
    values = [encoder.value(edit.key, target, edit.key)];
    if (values[0] === OMITTED) return undefined;
    if (edit.op === 'set') values.push(encoder.value(edit.value, target, edit.key));
    if (values[1] === OMITTED && context.types.of(target).kind === 'object') op = 'delete';
  }
  return JSON.stringify([op, id, ...encoder.finish(values)]);
}

export function decodeEdit(line: string, graph: Graph, context: DecoderContext): Edit {
  const json: unknown = JSON.parse(line);
  expectStored(Array.isArray(json), 'an edit');
  const [op, id, ...encoded] = json as unknown[];
  const target = isCount(id) && graph.ids.objectOf(id);
  expectStored(target, 'an edit of a known object');
  const values = decodeValues(encoded, context);
  const [first, second] = values;
  const { kind } = graph.types.of(target);
  if (op === 'splice') {
    expectStored(kind === 'array' && isCount(first) && isCount(second), 'a range of an array');
    return { op, target, index: first, remove: second, items: values.slice(2) };
  }
  if (op === 'replace') {
    const replaceable = kind === 'map' || kind === 'set' || kind === 'value';
    expectStored(replaceable && isObject(first) && graph.types.of(first).kind === kind, 'a value');
    return { op, target, value: first };
  }
  expectStored(op === 'set' || op === 'delete', 'a known kind of edit');
  if (target instanceof Map || target instanceof Set) {
    return { op, target, key: graph.keyIn(target, first), value: second };
  }
  const isLength = op === 'set' && first === 'length';
  const valid =
    kind === 'array'
      ? (isLength || isArrayIndex(first)) && Number(isLength ? second : first) <= MAX_ARRAY_LENGTH
      : kind === 'object' && typeof first === 'string';
  expectStored(valid, 'a key of the edited object');
  return { op, target, key: first, value: second };
}
