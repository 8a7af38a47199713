import { Model } from 'ngx-holdfast/model';

/** A place to drop at. An `index` of -1 is the host as a whole. */
export interface Spot {
  readonly index: number;
  readonly where: 'before' | 'after' | 'inside';
}

/** An item on its way from one host to another, with what is below it in a tree. */
export interface Branch {
  readonly item: unknown;
  readonly children: readonly Branch[];
}

/** The last, synchronous half of a drop. */
interface Landing {
  /** Items of this host. */
  move(items: readonly unknown[]): void;
  put(branches: readonly Branch[], isCopy: boolean): void;
}

/** What drag and drop needs of a list, a grid or a tree. Indexes count all lines, rendered or not. */
export interface RowHost {
  readonly element: HTMLElement;
  /** Whether its items have children. */
  readonly nests?: boolean;
  model(): Model<object> | undefined;
  /** What its items are, where that is not {@link model}. */
  kind?(): unknown;
  label(): string | undefined;
  /** A part of the tracked state that a drop changes, if there is one. */
  state(): object | undefined;
  length(): number;
  itemAt(index: number): unknown;
  labelAt(index: number): string;
  /** Of the line that an element is in, or -1. */
  indexOf(element: Element): number;
  elementAt(index: number): HTMLElement | undefined;
  reveal(index: number): void;
  /** Shows an item's children. */
  open?(index: number): void;
  /** The items that go when this one is dragged: the selected ones, if it is among them. */
  pick(index: number): readonly unknown[] | Promise<readonly unknown[]>;
  /**
   * The same text for spots that come to the same, and nothing where no drop is allowed.
   *
   * @param own The dragged items, if they would move within this host.
   * @param items What would land there.
   */
  placeOf(spot: Spot, own: readonly unknown[], items: readonly unknown[]): string | undefined;
  /** False while it takes drops only as a whole. */
  isOrdered?(): boolean;
  /** For a field, whether it holds several items. */
  takesMany?(): boolean;
  /** Shows why a drag has failed. */
  fail?(error: unknown): void;
  /** Gives the focus back to items that were not dropped. */
  refocus?(items: readonly unknown[]): void;
  /** Whether an item that was picked is still here. */
  has(item: unknown): boolean;
  /** @param withChildren Whether their children have somewhere to go. */
  canRemove(items: readonly unknown[], withChildren: boolean): boolean;
  /** The items in a form that another host can keep. */
  take(items: readonly unknown[], withChildren: boolean): Promise<Branch[]>;
  remove(items: readonly unknown[]): void;
  /** Loads what a drop there needs. */
  prepare(spot: Spot): Promise<Landing>;
}

/** An array on the screen, for which drag and drop has a host of its own. */
export interface ShownList extends Pick<
  RowHost,
  'element' | 'model' | 'label' | 'state' | 'labelAt' | 'indexOf' | 'elementAt'
> {
  items(): readonly unknown[];
  isWritable(): boolean;
  /** The array to change, which this may first have to make. */
  writable(): unknown[];
  /** The element of any item. */
  rendered?(): HTMLElement | undefined;
  pick?(index: number): readonly unknown[];
  /** The items have changed, and the first that was dropped is at `index`. */
  changed(index?: number): void;
}

/** `hfDragRows` provides this to the control that it is on. Each function returns one that undoes it. */
export abstract class RowDragging {
  abstract readonly element: HTMLElement;
  abstract attach(host: RowHost): () => void;
  abstract attachList(list: ShownList): () => void;
}
