import { Row } from 'ngx-holdfast/collection';
import { SendChanges } from 'ngx-holdfast/forms';
import { Model } from 'ngx-holdfast/model';
import { Nodes } from './nodes';
import { Shape } from './shape';

/** Where a tree's nodes come from: `nestedTree`, `flatTree` or `lazyTree`. */
export interface TreeSource<T extends object> {
  readonly model: Model<T>;
}

/** What the tree knows of a source. */
export interface Source extends TreeSource<Row> {
  /** The field that holds the parent's key. */
  readonly parent: string;
  /** The field that orders siblings, if they can be reordered. */
  readonly order?: string;
  /** Of a nested tree: the application's model, and the field that holds a row's children. */
  readonly nested?: { readonly model: Model<object>; readonly children: string };
  /** The nodes as they are now. It may read signals. */
  read(): Nodes;
  readonly lazy?: Lazy;
  /** Saves into the application's arrays. */
  intoArray?(shape: () => Shape, missingMessage: string): SendChanges<Row>;
}

export interface Lazy {
  children(parent: Row | undefined, signal: AbortSignal): Promise<readonly Row[]>;
  hasChildren?(row: Row): boolean;
  search?(text: string, signal: AbortSignal): Promise<readonly Row[]>;
}

export function checkSource(model: Model<object>, parent: string, order?: string): void {
  const refuse = (text: string) => {
    throw new Error(`[holdfast] The tree of "${model.name}" ${text}`);
  };
  if (model.key.length !== 1) refuse('needs a model whose `key` is one field.');
  model.field(parent as never);
  if (order !== undefined && model.field(order as never).type !== 'number')
    refuse(`is ordered by "${order}", which is no number.`);
}
