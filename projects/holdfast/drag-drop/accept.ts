import { Model } from 'ngx-holdfast/model';

/** Says what items are: their model, their class, or just a name. */
export type DragKind<Item = unknown> =
  Model<Item & object> | (abstract new (...args: never[]) => Item) | string;

/** Which items a target takes, and as what. Rules come from {@link accept}. */
export interface AcceptRule<Value = unknown> {
  readonly kind: unknown;
  readonly when?: (item: never) => boolean;
  readonly as?: (item: never) => Value;
}

/**
 * Lets a target take items of a kind.
 *
 * ```ts
 * readonly rules = [
 *   accept(LINE),
 *   accept(PRODUCT, { when: (product) => !product.Discontinued, as: lineFor }),
 * ];
 * ```
 */
export function accept<Item>(
  kind: DragKind<Item>,
  options?: { readonly when?: (item: Item) => boolean },
): AcceptRule<NoInfer<Item>>;
/** With `as`, the target gets that in the item's place, and the source keeps the item. */
export function accept<Item, Value>(
  kind: DragKind<Item>,
  options: { readonly when?: (item: Item) => boolean; readonly as: (item: Item) => Value },
): AcceptRule<Value>;
export function accept(kind: unknown, options: Omit<AcceptRule, 'kind'> = {}): AcceptRule {
  return { kind, ...options };
}

export function ruleFor(
  rules: readonly AcceptRule[],
  kind: unknown,
  item: unknown,
): AcceptRule | undefined {
  const isOfKind = (wanted: unknown) =>
    wanted === kind || (typeof wanted === 'function' && item instanceof wanted);
  return rules.find((rule) => isOfKind(rule.kind) && (rule.when?.(item as never) ?? true));
}
