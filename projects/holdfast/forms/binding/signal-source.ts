import { Signal, WritableSignal } from '@angular/core';
import { isObject } from 'ngx-holdfast/tracking';
import {
  childOf,
  forEachLeaf,
  FormNode,
  groupOf,
  handleOf,
  isGroup,
  isLeaf,
  isList,
  isPlainObject,
  namesOf,
  Path,
  Slot,
} from './form-node';
import { FormSource, SourceHost } from './form-source';
import { inputsOf } from './typed-text';

/** The part of a Signal Forms field that is used here. Described, so that nothing is imported. */
interface FieldState {
  readonly value: WritableSignal<unknown>;
  readonly controlValue: WritableSignal<unknown>;
  readonly dirty: Signal<boolean>;
  readonly formFieldBindings: Signal<readonly { readonly element: Element }[]>;
  markAsDirty(): void;
  reset(): void;
}

export type FieldTree = () => FieldState;

interface FieldHistory {
  writes: number;
  edits: number;
  wasDirty: boolean;
  onEdit?: () => void;
}

/** The fields that have been bound to an element. Each is one value, even if that is an object. */
const histories = new WeakMap<FieldState, FieldHistory>();

function historyOf(field: FieldState): FieldHistory | undefined {
  if (histories.has(field) || !field.formFieldBindings().length) return histories.get(field);
  const history: FieldHistory = { writes: 0, edits: 0, wasDirty: field.dirty() };
  // The model does not tell who changed it, and only views set `controlValue`.
  const set = field.controlValue.set;
  field.controlValue.set = (value) => {
    set(value);
    history.edits++;
    history.onEdit?.();
  };
  histories.set(field, history);
  return history;
}

const below = (tree: FieldTree | undefined, key: string | number): FieldTree | undefined =>
  tree && Reflect.get(tree, String(key));

/** A Signal Forms form, or a bare model signal. */
export class SignalSource implements FormSource {
  readonly isTemplateDriven = false;

  private lastValue: unknown;
  private isTouched = true;

  constructor(
    private readonly form: () => { tree?: FieldTree; model: WritableSignal<unknown> },
    private readonly host: SourceHost,
  ) {}

  get root(): object {
    return this.form().model;
  }

  hasChanged(): boolean {
    return this.isTouched || this.form().model() !== this.lastValue;
  }

  read(): FormNode {
    const { tree, model } = this.form();
    this.isTouched = false;
    return this.readField((this.lastValue = model()), tree, []);
  }

  write(target: FormNode, asWork: boolean): boolean {
    const { tree, model } = this.form();
    const before = model();
    model.set(merge(before, withRemovals(target, this.readField(before, tree, []))));
    let changed = model() !== before;
    const fieldAt = (path: Path) => path.reduce(below, tree)?.();
    forEachLeaf(target, undefined, ({ withheld }, _, path) => {
      if (withheld) return;
      changed = true;
      const field = fieldAt(path);
      // Clears text that has not reached the model: debounced, or not parsed.
      field?.reset();
      if (asWork) field?.markAsDirty();
    });
    if (changed && asWork) tree?.().markAsDirty();
    else if (changed) tree?.().reset();
    return changed;
  }

  private readonly touch = () => {
    this.isTouched = true;
    this.host.changed();
  };

  private readField(value: unknown, tree: FieldTree | undefined, holders: object[]): FormNode {
    const handle = tree?.();
    const history = handle && historyOf(handle);
    if (handle && history) {
      if (history.wasDirty && !handle.dirty()) history.writes++;
      history.wasDirty = handle.dirty();
      history.onEdit = this.touch;
      const { writes, edits } = history;
      const inputs = handle.formFieldBindings().flatMap(({ element }) => inputsOf(element));
      return { value: handle.controlValue(), live: { handle, writes, edits, inputs } };
    }
    if (isObject(value) && !holders.includes(value)) {
      const read = (key: string | number) =>
        this.readField(Reflect.get(value, key), below(tree, key), [...holders, value]);
      if (Array.isArray(value))
        return { rows: Array.from(value, (_, i) => read(i)), handle: value };
      if (isPlainObject(value) || !holders.length) return groupOf(Object.keys(value), read, value);
    }
    return { value, live: { handle, writes: 0, edits: 0, inputs: [] } };
  }
}

function isShown(node: Slot): boolean {
  let found = false;
  forEachLeaf(node, undefined, (leaf) => (found ||= histories.has(handleOf(leaf) as FieldState)));
  return found;
}

/**
 * `target`, with `null` for each field that a row has to lose.
 *
 * @param isKept Present inside a list. It gets the path from the row.
 */
function withRemovals(
  target: FormNode,
  now: Slot,
  isKept?: (path: Path) => boolean,
  path: Path = [],
): FormNode {
  if (isList(target)) {
    const present = isList(now) ? now.rows : [];
    // The template cannot do without a field that a later release shows in every row.
    const isNewColumn = (column: Path) =>
      !target.rows.some((row) => column.reduce<Slot>(childOf, row)) &&
      present.every((row) => isShown(column.reduce<Slot>(childOf, row)));
    return { rows: target.rows.map((row, i) => withRemovals(row, present[i], isNewColumn)) };
  }
  if (!isGroup(target)) return target;
  return groupOf(namesOf(target, now), (name) => {
    const [field, at] = [childOf(target, name), [...path, name]];
    if (field) return withRemovals(field, childOf(now, name), isKept, at);
    return isKept && !target.isPartial && !isKept(at) ? null : field;
  });
}

/** `value` with what `target` holds. Parts that do not change keep their identity. */
function merge(value: unknown, target: FormNode): unknown {
  if (isList(target)) {
    const old: unknown[] = Array.isArray(value) ? value : [];
    const rows = target.rows.map((row, i) => merge(old[i], row));
    const isSame = rows.length === old.length && rows.every((row, i) => Object.is(row, old[i]));
    return isSame && old === value ? value : rows;
  }
  // A secret in a row that the draft adds has no value, and a field needs one.
  if (!isGroup(target)) return target.withheld ? (value === undefined ? '' : value) : target.value;
  const old = isObject(value) && !Array.isArray(value) ? value : {};
  const fields = new Map<PropertyKey, unknown>(
    Reflect.ownKeys(old).map((key) => [key, Reflect.get(old, key)]),
  );
  let changed = old !== value;
  for (const name of namesOf(target)) {
    const field = childOf(target, name);
    if (!field) changed = fields.delete(name) || changed;
    else if (!(isLeaf(field) && field.withheld && fields.has(name))) {
      const next = merge(fields.get(name), field);
      changed ||= !fields.has(name) || !Object.is(next, fields.get(name));
      fields.set(name, next);
    }
  }
  if (!changed) return value;
  return Object.setPrototypeOf(Object.fromEntries(fields), Reflect.getPrototypeOf(old));
}
