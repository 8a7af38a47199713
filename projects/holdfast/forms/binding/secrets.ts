import { ɵSECRET_AUTOCOMPLETE } from 'ngx-holdfast/model';
import { isObject } from 'ngx-holdfast/tracking';
import { Leaf, Path } from './form-node';
import { FormRecoveryOptions } from './options';
import { isInList, patternOf, relate } from './path-pattern';

/** Tried on the last words of a path, so that `card.number` and `cardNumber` are alike. */
const SECRET_NAME = new RegExp(
  `(^| )(${[
    '\\w*pass ?(word|wd|phrase|code)s?( (confirm\\w*|repeat\\w*|again|new|old|current))?',
    'pwd|pin|cvv|cvc|csc|t?otp( code)?',
    'credit ?card|(card|cc) ?(number|num|no|code|exp\\w*( (date|month|year))?)',
    '(security|verification|one ?time|sms|mfa|2 ?fa|recovery) ?code',
  ].join('|')})( \\d+)*$`,
);

/** A show-password toggle changes the type, so an input that was ever secret stays so. */
const secretInputs = new WeakSet<EventTarget>();
const secretControls = new WeakSet<object>();

export function isSecretInput(target: EventTarget): boolean {
  if (secretInputs.has(target)) return true;
  if (!(target instanceof Element)) return false;
  const isSecret =
    target.matches('input[type=password], [data-hf-secret] *') ||
    ɵSECRET_AUTOCOMPLETE.test(target.getAttribute('autocomplete') ?? '');
  if (isSecret) secretInputs.add(target);
  return isSecret;
}

/** Decides which fields of one form are kept out of its draft. */
export class Secrets {
  private readonly patterns = new Set<string>();
  private readonly names = new Map<string, boolean>();

  constructor(private readonly options: () => FormRecoveryOptions) {}

  covers(leaf: Leaf, path: Path): boolean {
    const { exclude = [], include = [] } = this.options();
    if (exclude.some((pattern) => relate(pattern, path))) return true;
    if (include.some((pattern) => (relate(pattern, path) ?? 'below') !== 'below')) return false;
    if (leaf.live?.inputs.some(isSecretInput)) this.add(leaf, path);
    const handle = leaf.live?.handle;
    if ((handle && secretControls.has(handle)) || this.patterns.has(patternOf(path))) return true;
    return this.isNamed(leaf.value, path);
  }

  add({ live }: Leaf, path: Path): void {
    if (live?.handle) secretControls.add(live.handle);
    // The rows of a list may be of different kinds, so there only the control itself is marked.
    if (!live?.handle || !isInList(path)) this.patterns.add(patternOf(path));
  }

  private isNamed(value: unknown, path: Path, depth = 0): boolean {
    if (typeof value === 'boolean') return false;
    const name = path.slice(-3).join(' ');
    const isSecret = this.names.get(name) ?? SECRET_NAME.test(wordsOf(name));
    this.names.set(name, isSecret);
    if (isSecret || !isObject(value) || ArrayBuffer.isView(value) || depth > 2) return isSecret;
    return Object.entries(value).some(([key, part]) =>
      this.isNamed(part, [...path, key], depth + 1),
    );
  }
}

const wordsOf = (name: string) =>
  name
    .replace(/([a-z])([A-Z\d])/g, '$1 $2')
    .replace(/[^a-z\d]+/gi, ' ')
    .trim()
    .toLowerCase();
