import { sameValue } from './equality';
import {
  childOf,
  forEachLeaf,
  FormNode,
  groupOf,
  isGroup,
  isLeaf,
  isList,
  Leaf,
  namesOf,
  Slot,
  valueOf,
} from './form-node';
import { FormSource } from './form-source';
import { Gesture } from './gestures';
import { isRewritten, overlay } from './layers';
import { isSecretInput, Secrets } from './secrets';
import { TypedText } from './typed-text';

/** Setting one control may make the application reset another, which then has to be set again. */
const PASSES = 3;

/** Reads and writes a form as the person sees it: values, with the text that they do not tell. */
export class FormView {
  /** The last reading that has been accounted for. */
  shown: FormNode = {};

  private readonly text = new TypedText();

  constructor(
    readonly source: FormSource,
    private readonly secrets: Secrets,
  ) {}

  read(): FormNode {
    const now = this.source.read();
    forEachLeaf(now, undefined, (leaf, _, path) => {
      if (this.secrets.covers(leaf, path) || isFileName(leaf)) leaf.withheld = true;
      else leaf.text = this.text.of(leaf);
    });
    // A control under @if takes no value with it when it goes.
    return this.source.isTemplateDriven ? (overlay(this.shown, now) ?? now) : now;
  }

  /** Reads the form after a gesture. `field` is the one in which it happened. */
  readAfter({ targets }: Gesture): { now: FormNode; field?: Leaf } {
    const now = this.read();
    const isSecret = [...targets].some(([at, { type }]) => type === 'input' && isSecretInput(at));
    let field: Leaf | undefined;
    forEachLeaf(now, undefined, (leaf) => {
      const event = leaf.live?.inputs.map((input) => targets.get(input)).find(Boolean);
      if (event) field = leaf;
      if (event?.type === 'input' || event?.type === 'compositionend')
        this.text.capture(leaf, event);
    });
    if (isSecret) {
      // Whatever got the text of a secret input is secret, with or without a known element.
      const typed = [...targets.keys()].map((input) => (input as HTMLInputElement).value);
      forEachLeaf(now, this.shown, (leaf, before, path) => {
        const isCopy = field ? typed.includes(leaf.value as string) : true;
        if (!isCopy || typeof leaf.value === 'boolean' || !isRewritten(before, leaf)) return;
        this.secrets.add(leaf, path);
        if (this.secrets.covers(leaf, path)) leaf.withheld = true;
      });
    }
    return { now, field };
  }

  /** Makes the form show `target`. Returns whether that changed anything. */
  write(target: FormNode, { asWork, withSecrets }: { asWork: boolean; withSecrets: boolean }) {
    let changed = false;
    let now = this.read();
    for (let pass = 0; pass < PASSES; pass++) {
      if (!this.source.write(lacking(target, now, withSecrets), asWork)) break;
      changed = true;
      now = this.read();
      forEachLeaf(target, now, (leaf, twin) => {
        if (isLeaf(twin) && !twin.withheld) this.text.set(twin, leaf.text);
      });
    }
    this.shown = now;
    return changed;
  }

  /** After a render. Returns a new reading if a control has reformatted its text. */
  tend(base: FormNode): FormNode | undefined {
    const outcomes = new Set<string | undefined>();
    forEachLeaf(this.shown, base, (leaf, twin) => outcomes.add(this.text.tend({ ...leaf }, twin)));
    if (outcomes.has('reformatted')) return this.read();
    if (outcomes.has('placed')) this.shown = this.read();
    return undefined;
  }
}

/** A file input reports a made-up path, and throws when that is written back. */
const isFileName = ({ value, live }: Leaf) =>
  typeof value === 'string' && !!live?.inputs.some(({ type }) => type === 'file');

/** `target`, with the leaves that need no writing withheld. */
function lacking(target: FormNode, now: Slot, withSecrets: boolean): FormNode {
  if (isList(target)) {
    const isAlike = (row: FormNode, i: number) =>
      sameValue(namesOf(row).sort(), namesOf(childOf(now, i)).sort());
    const rows = target.rows.map((row, i) =>
      lacking(row, isAlike(row, i) ? childOf(now, i) : undefined, withSecrets),
    );
    return { ...target, rows };
  }
  if (isGroup(target)) {
    const field = (name: string) =>
      target.fields[name] && lacking(target.fields[name], childOf(now, name), withSecrets);
    return { ...target, ...groupOf(namesOf(target), field) };
  }
  const { value, text, live } = target;
  const present = isLeaf(now) ? now : undefined;
  const isSecret = target.withheld || present?.withheld;
  // Only a leaf of the base has a secret's value to go back to.
  if (isSecret && !target.isMoved && !(withSecrets && live)) return { withheld: true };
  const isShown = now && sameValue(value, valueOf(now)) && sameValue(text, present?.text);
  return isShown ? { value, withheld: true } : { value, live };
}
