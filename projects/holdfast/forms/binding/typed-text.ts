import { sameValue } from './equality';
import { isLeaf, Leaf, Slot, TextInput } from './form-node';
import { isValidNumber, readNumberText, typeNumberText } from './number-input';

const TEXT_TYPES = ['text', 'textarea', 'search', 'email', 'tel', 'url', 'number', 'password'];

interface Typed {
  readonly text: readonly string[];
  readonly writes: number;
  /** The inputs that show the text, each with the `value` that it then had. */
  readonly placed: Map<TextInput, string>;
}

/** The inputs that an element is, or holds. */
export function inputsOf(host: Element): TextInput[] {
  const selector = 'input, textarea, select[autocomplete]';
  if (host.matches(selector)) return [host as TextInput];
  return [...(host.shadowRoot ?? host).querySelectorAll<TextInput>(selector)];
}

const textInputsOf = ({ live }: Leaf) =>
  live?.inputs.filter(({ type }) => TEXT_TYPES.includes(type)) ?? [];
const isNumber = (input: TextInput): input is HTMLInputElement => input.type === 'number';

/** Remembers the text of controls whose value does not tell it, and puts it back into their inputs. */
export class TypedText {
  private readonly typed = new WeakMap<object, Typed>();
  /** How controls have displayed the value of the base: typing that again is no change. */
  private readonly resting = new WeakMap<object, { value: unknown; texts: Set<string> }>();

  of({ live }: Leaf): readonly string[] | undefined {
    const typed = live?.handle && this.typed.get(live.handle);
    return typed && typed.writes === live.writes ? typed.text : undefined;
  }

  /** Takes the text from the control's inputs, and gives it to the leaf. */
  capture(leaf: Leaf, event?: Event): void {
    const inputs = textInputsOf(leaf);
    const handle = leaf.live?.handle;
    if (!handle || !inputs.length || leaf.withheld) return;
    const mayMoveCaret = event instanceof InputEvent && !event.isComposing;
    const text = inputs.map((input) =>
      isNumber(input) && mayMoveCaret ? readNumberText(input) : input.value,
    );
    const rest = this.resting.get(handle);
    const isImplied =
      text.join('') === (isPrimitive(leaf.value) ? String(leaf.value ?? '') : undefined) ||
      (rest?.texts.has(text.join('\n')) && sameValue(rest.value, leaf.value));
    this.set(leaf, isImplied ? undefined : text);
    inputs.forEach((input) => this.typed.get(handle)?.placed.set(input, input.value));
  }

  /** The inputs get the text at the next {@link tend}. */
  set(leaf: Leaf, text: readonly string[] | undefined): void {
    const { live } = leaf;
    if (!live?.handle) return;
    leaf.text = text;
    if (text) this.typed.set(live.handle, { text, writes: live.writes, placed: new Map() });
    else this.typed.delete(live.handle);
  }

  /** After a render: fills the inputs that lack their text, and follows a control that reformats it. */
  tend(leaf: Leaf, base: Slot): 'placed' | 'reformatted' | undefined {
    const inputs = textInputsOf(leaf);
    const handle = leaf.live?.handle;
    if (!handle || !inputs.length || leaf.withheld) return undefined;
    const typed = leaf.text && this.typed.get(handle);
    if (!typed) {
      if (isLeaf(base) && sameValue(base.value, leaf.value)) this.rest(handle, leaf.value, inputs);
      return undefined;
    }
    if (inputs.every((input) => typed.placed.has(input))) {
      if (inputs.every((input) => typed.placed.get(input) === input.value)) return undefined;
      this.capture(leaf);
      return 'reformatted';
    }
    typed.placed.clear();
    inputs.forEach((input, i) => enter(input, typed.text[i] ?? input.value));
    inputs.forEach((input) => typed.placed.set(input, input.value));
    return 'placed';
  }

  private rest(handle: object, value: unknown, inputs: TextInput[]): void {
    const known = this.resting.get(handle);
    const texts = known && sameValue(known.value, value) ? known.texts : new Set<string>();
    texts.add(inputs.map((input) => input.value).join('\n'));
    this.resting.set(handle, { value, texts });
  }
}

const isPrimitive = (value: unknown) => value === null || typeof value !== 'object';

function enter(input: TextInput, text: string): void {
  if (isNumber(input) && !isValidNumber(text)) return typeNumberText(input, text);
  if (input.value === text) return;
  input.value = text;
  input.dispatchEvent(new Event('input', { bubbles: true }));
}
