import { booleanAttribute, Directive, input, output } from '@angular/core';
import { AcceptRule, DragKind } from './accept';

export interface Drop<Item = unknown> {
  /** What the target gets, after any `as` of its rules. */
  readonly items: readonly Item[];
  /** Only `move` takes the items from their source. */
  readonly effect: 'move' | 'copy' | 'assign';
  /** The item that it is dropped at. Absent at an empty list, a tree's top or a field. */
  readonly target: Item | undefined;
  readonly where: 'before' | 'after' | 'inside';
}

/** `false` vetoes the drop, and nothing or `true` lets it happen as it is. */
export type DropVerdict<Item> = Partial<Pick<Drop<Item>, 'items' | 'effect'>> | boolean | void;

/** The inputs that every target has. */
@Directive()
export abstract class DropRules<Item> {
  /** What its items are. It takes items of the same kind, unless it has `hfAccept`. */
  readonly hfKind = input<DragKind<NoInfer<Item>>>();
  /** What it takes from elsewhere. */
  readonly hfAccept = input<readonly AcceptRule<NoInfer<Item>>[]>();
  /** Its items leave as copies, as from a palette. */
  readonly hfCopy = input(false, { transform: booleanAttribute });
  /** Names it in announcements. Default: its `aria-label`, or the control's label. */
  readonly hfLabel = input<string>();
  /** May change or veto a drop, also after asking the person. */
  readonly hfBeforeDrop =
    input<(drop: Drop<Item>) => DropVerdict<Item> | Promise<DropVerdict<Item>>>();
  readonly hfDropped = output<Drop<Item>>();
}
