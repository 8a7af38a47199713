import { Container, copyContents, isFields, isObject, mapChildren } from './contents';
import { decodeValue } from './decoder';
import { encodeValue } from './encoder';
import type { Graph } from './graph';
import { proxyNodes } from './graph-node';
import { removeTextKeys } from './text-keys';
import { TypeRegistry } from './type-registry';

/** The stored form of a value, and the files in it. */
function describe(value: object, types: TypeRegistry) {
  const files: Blob[] = [];
  const fileId = (file: Blob) => String(files.push(file) - 1);
  return { text: JSON.stringify(encodeValue(value, { types, fileId })), files };
}

/** A copy of a date, typed array or other codec type; nothing for any other object. */
export function copyValue(value: object, types: TypeRegistry): object | undefined {
  if (Object.getPrototypeOf(value) === Date.prototype) return new Date(value as Date);
  if (types.of(value).kind !== 'value') return undefined;
  const { text, files } = describe(value, types);
  try {
    const copy = decodeValue(JSON.parse(text), { types, file: (id) => files[Number(id)] });
    return isObject(copy) ? copy : undefined;
  } catch {
    // A faulty codec is reported where the value is stored or restored.
    return undefined;
  }
}

export function sameValue(a: object, b: object, types: TypeRegistry): boolean {
  if (a instanceof Date && b instanceof Date) return Object.is(a.getTime(), b.getTime());
  const [first, second] = [describe(a, types), describe(b, types)];
  return first.text === second.text && first.files.every((file, i) => file === second.files[i]);
}

/** A deep copy that keeps classes, cycles and shared references. */
export function copyGraph<T>(
  root: T,
  { types, unwrap }: Pick<Graph, 'types' | 'unwrap'>,
  contentsOf: (raw: object) => object = (raw) => raw,
  onCopy?: (raw: object, copy: object) => void,
): T {
  const copies = new Map<object, object>();
  const unfilled: Container[] = [];
  const copyOf = (value: unknown): unknown => {
    if (!isObject(value)) return value;
    const raw = proxyNodes.get(value)?.raw ?? unwrap(value);
    let copy = copies.get(raw);
    if (copy) return copy;
    if (types.isContainer(raw)) {
      const contents = copyContents(contentsOf(raw) as Container);
      if (isFields(contents)) Object.setPrototypeOf(contents, Reflect.getPrototypeOf(raw));
      unfilled.push((copy = contents));
    } else {
      copy = copyValue(contentsOf(raw), types) ?? raw;
    }
    copies.set(raw, copy);
    onCopy?.(raw, copy);
    return copy;
  };
  const copy = copyOf(root);
  for (const container of unfilled) mapChildren(container, container, copyOf);
  return copy as T;
}

/**
 * An untracked deep copy of task state, or of a part of it: to keep after the task has finished,
 * or to pass to `structuredClone`, `postMessage` or a store that freezes its input.
 */
export function snapshot<T>(state: T): T {
  if (!isObject(state)) return state;
  const graph = proxyNodes.get(state)?.graph;
  const context = graph ?? { types: new TypeRegistry(), unwrap: <V>(value: V) => value };
  return copyGraph(state, context, undefined, (_raw, copy) => removeTextKeys(copy));
}
