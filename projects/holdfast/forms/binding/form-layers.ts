import { sameWork } from './equality';
import { FormDraft } from './form-draft';
import { forEachLeaf, FormNode, handleOf, isLeaf, Leaf, Slot } from './form-node';
import { FormView } from './form-view';
import {
  isRewritten,
  isSameControl,
  overlay,
  undoing,
  withEdit,
  withLoad,
  withoutSecrets,
  withSome,
} from './layers';
import { withOrigins, withOwnSecrets } from './row-origins';

/** Code that answers each showing of the draft by writing over it would never let go. */
const MAX_ROUNDS = 5;
const ROUND_MS = 1000;

/** A form may outlive its binding, as under `@if`, and then still holds the draft. */
const leftBehind = new WeakMap<object, { base: FormNode; shown: FormNode; laid: Slot }>();

/** Keeps one task's draft on top of what the application puts into a form. */
export class FormLayers {
  /** Whether the form may lack a part of the draft. */
  isBehind = true;

  /** What the form would hold without the person's work. It is never stored. */
  private base: FormNode;
  /** The draft that the form shows. */
  private laid: Slot;
  private rounds = { count: 0, at: 0 };

  constructor(
    private readonly view: FormView,
    readonly draft: FormDraft,
  ) {
    const now = (view.shown = view.read());
    const left = leftBehind.get(view.source.root);
    leftBehind.delete(view.source.root);
    this.base = left ? withLoad(left.base, left.shown, now) : now;
    this.laid = left?.laid;
  }

  /** The person has changed the form into `now`. */
  edited(now: FormNode): void {
    const { draft, view, base } = this;
    const before = view.shown;
    view.shown = now;
    if (sameWork(before, now)) return;
    this.rounds.count = 0;
    const previous = draft.read();
    const write = (over: Slot) =>
      draft.write(withOrigins(withEdit(previous, over, before, now), previous, before, now));
    write(base);
    // A request has sent other values meanwhile, so going back to the base is a change.
    if (draft.read() === undefined && draft.isDirty) write(undefined);
    this.laid = withEdit(this.laid, base, before, now);
    this.isBehind ||= !draft.isDirty && draft.read() !== undefined;
  }

  /**
   * Takes what came from views as the person's, and the rest as the application's.
   *
   * @param echo What else is the person's: all fields, or one if no other has changed.
   * @param typed A field that is the person's in any case.
   */
  absorb(echo?: object | 'all', now = this.view.read(), typed?: Leaf): void {
    const { view } = this;
    const isEdit = (before: Leaf, leaf: Leaf) =>
      leaf === typed || before.live?.edits !== leaf.live?.edits;
    const isEcho = (before: Leaf, leaf: Leaf) =>
      echo === 'all' || handleOf(leaf) === echo || isEdit(before, leaf);
    const widest = withSome(view.shown, now, isEcho);
    const isAlone = echo === 'all' || !isRewritten(widest, now);
    this.edited(isAlone ? widest : withSome(view.shown, now, isEdit));

    // First, or what was saved would cover the server's answer to it.
    this.adoptSaved();
    if (isRewritten(view.shown, now)) {
      const base = withLoad(this.base, view.shown, now);
      const isRepeat = sameWork(base, this.base) && Date.now() - this.rounds.at < ROUND_MS;
      this.rounds = { count: isRepeat ? this.rounds.count + 1 : 0, at: Date.now() };
      this.base = base;
      this.isBehind ||= this.rounds.count < MAX_ROUNDS;
    }
    forEachLeaf(now, view.shown, (leaf, before) => {
      this.isBehind ||= isLeaf(before) && !isSameControl(before, leaf);
    });
    view.shown = now;
    this.draft.write(withoutSecrets(this.draft.read(), now));
  }

  /** Lays the draft on the form. Returns whether that changed the form. */
  show(): boolean {
    const { draft, view } = this;
    this.adoptSaved();
    this.isBehind = false;
    const next = draft.read();
    // A control that comes back from under @if may bring a value of a draft that has ended.
    const below = view.source.isTemplateDriven ? this.base : undoing(this.laid, this.base);
    const target = overlay(below, withOwnSecrets(next, view.shown, this.base, this.base));
    this.laid = next;
    return !!target && view.write(target, { asWork: next !== undefined, withSecrets: false });
  }

  /** Puts the form back to its base. Returns whether that changed the form. */
  takeOff({ withSecrets }: { withSecrets: boolean }): boolean {
    this.loaded();
    const target = overlay(undoing(this.laid, this.base), this.base) ?? this.base;
    this.laid = undefined;
    return this.view.write(target, { asWork: false, withSecrets });
  }

  /** Takes all that has changed as the application's. */
  loaded(): void {
    const now = this.view.read();
    this.base = withLoad(this.base, this.view.shown, now);
    this.view.shown = now;
    this.isBehind = true;
  }

  tend(): void {
    const reformatted = this.view.tend(this.base);
    if (reformatted) this.edited(reformatted);
  }

  leave(): void {
    const { draft, view, base, laid } = this;
    draft.close();
    leftBehind.set(view.source.root, { base, shown: view.shown, laid });
  }

  /** A clean draft has been saved. If the form shows it, it is the base. If not, the form knows better. */
  private adoptSaved(): void {
    const { draft } = this;
    if (draft.read() === undefined || draft.isDirty) return;
    if (this.laid) this.base = overlay(this.base, draft.read()) ?? this.base;
    draft.clear();
    this.isBehind = true;
  }
}
