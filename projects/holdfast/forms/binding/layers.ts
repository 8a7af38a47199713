// A form shows two layers: the base, which the application put there, and the person's draft on top.
import { sameValue, sameWork } from './equality';
import {
  childOf,
  FormNode,
  forEachLeaf,
  groupOf,
  handleOf,
  isGroup,
  isLeaf,
  isList,
  Leaf,
  List,
  mapLeaves,
  namesOf,
  Slot,
  storedForm,
  valueOf,
} from './form-node';

/**
 * The draft after the person has changed the form from `before` to `now`. A list is held whole:
 * a cell laid over other rows by its position would land in the wrong record.
 */
export function withEdit(draft: Slot, base: Slot, before: Slot, now: Slot): Slot {
  if (sameWork(before, now)) return draft;
  if (!now) return base ? null : undefined;
  if (!isGroup(now) || !isGroup(before)) {
    const whole = withUnshown(draft, before, now);
    return sameWork(base, whole) ? undefined : storedForm(whole);
  }
  const group = groupOf(namesOf(draft, before, now), (name) =>
    withEdit(childOf(draft, name), childOf(base, name), childOf(before, name), childOf(now, name)),
  );
  return namesOf(group).length || !isGroup(base) ? group : undefined;
}

/** Keeps the parts of a drafted list that the form has had no controls for. */
function withUnshown(draft: Slot, before: Slot, now: FormNode): FormNode {
  if (isList(draft) && isList(before) && isList(now)) {
    const inPlace = before.rows.length === now.rows.length;
    const rows = now.rows.map((row, i) =>
      inPlace ? withUnshown(draft.rows[i], before.rows[i], row) : row,
    );
    return { rows: [...rows, ...draft.rows.slice(before.rows.length)] };
  }
  if (!isGroup(draft) || !isGroup(before) || !isGroup(now)) return now;
  return groupOf(namesOf(now, draft), (name) => {
    const [drafted, earlier, child] = [draft, before, now].map((node) => childOf(node, name));
    return child ? withUnshown(drafted, earlier, child) : earlier ? undefined : drafted;
  });
}

/** The base after the application has changed the form from `before` to `now`. */
export function withLoad(base: Slot, before: Slot, now: FormNode): FormNode {
  if (base && !isRewritten(before, now)) return base;
  if (isGroup(now) && isGroup(before)) {
    const field = (name: string) => {
      const [kept, earlier, child] = [base, before, now].map((node) => childOf(node, name));
      if (!child) return earlier ? undefined : kept;
      return kept || isRewritten(earlier, child) ? withLoad(kept, earlier, child) : undefined;
    };
    const group = groupOf(namesOf(now, base), field, now.handle);
    return !base || (isGroup(base) && base.isPartial) ? { ...group, isPartial: true } : group;
  }
  if (isList(base) && isList(before) && isList(now) && keepsRows(before, now)) {
    // Rows that only the draft put there are no part of the base, unless they were written to.
    const rows = now.rows.flatMap((row, i) =>
      base.rows[i] || isRewritten(before.rows[i], row)
        ? [withLoad(base.rows[i], before.rows[i], row)]
        : [],
    );
    const hidden = base.rows.slice(before.rows.length);
    const added = now.rows.slice(before.rows.length);
    const kept = rows.slice(0, before.rows.length);
    return { ...now, rows: hidden.length ? [...kept, ...hidden, ...added] : rows };
  }
  return mapLeaves(now, undefined, (leaf) => ({ ...leaf, text: undefined }));
}

const keepsRows = (before: List, now: List) =>
  now.rows.length >= before.rows.length &&
  (!before.rows.length ||
    before.rows.some((row, i) => handleOf(row) && handleOf(row) === handleOf(now.rows[i])));

/** Whether code has set anything here, be it to the value that it had. */
export function isRewritten(before: Slot, now: Slot): boolean {
  if (!before || !now) return !!before || !!now;
  if (isList(before) && isList(now)) {
    const isReplaced = (row: FormNode, i: number) =>
      (!isLeaf(row) && handleOf(row) !== handleOf(before.rows[i])) ||
      isRewritten(before.rows[i], row);
    return before.rows.length !== now.rows.length || now.rows.some(isReplaced);
  }
  if (isGroup(before) && isGroup(now)) {
    return namesOf(before, now).some((key) => isRewritten(childOf(before, key), childOf(now, key)));
  }
  const isSet = isLeaf(before) && isLeaf(now) && isSameControl(before, now);
  if (isSet && before.live?.writes !== now.live?.writes) return true;
  return !sameValue(valueOf(before), valueOf(now));
}

export const isSameControl = (a: Leaf, b: Leaf): boolean => handleOf(a) === handleOf(b);

/** `before`, with those leaves of `now` that `isTaken` picks. */
export function withSome(
  before: FormNode,
  now: FormNode,
  isTaken: (before: Leaf, now: Leaf) => boolean,
): FormNode {
  return mapLeaves(before, now, (leaf, twin) => {
    if (!isLeaf(leaf) || !twin || !handleOf(leaf)) return leaf;
    return isLeaf(twin) && isSameControl(leaf, twin) && isTaken(leaf, twin) ? twin : leaf;
  });
}

export function overlay(below: Slot, above: Slot): Slot {
  if (above === undefined) return below;
  if (!isGroup(below) || !isGroup(above)) return above;
  const field = (name: string) => overlay(childOf(below, name), childOf(above, name));
  return groupOf(namesOf(below, above), field, below.handle);
}

/** What to write to take `draft` off the form. */
export function undoing(draft: Slot, base: Slot): Slot {
  if (draft === undefined) return undefined;
  if (!isGroup(draft) || !isGroup(base)) return base ?? null;
  return groupOf(namesOf(draft), (name) => undoing(childOf(draft, name), childOf(base, name)));
}

/** The draft without the values of fields that have turned out to be secret. */
export function withoutSecrets(draft: Slot, now: FormNode): Slot {
  let found = false;
  const isSecret = (leaf: Leaf, twin: Slot) => !leaf.withheld && isLeaf(twin) && twin.withheld;
  forEachLeaf(draft, now, (leaf, twin) => (found ||= !!isSecret(leaf, twin)));
  if (!draft || !found) return draft;
  return mapLeaves(draft, now, (leaf, twin) => (isSecret(leaf, twin) ? { withheld: true } : leaf));
}
