import { defineTask, RecordId, TaskDefinition, TaskOptions } from 'ngx-holdfast';
import { marks, Marks } from 'ngx-holdfast/collection';
import { pendingRows, PendingRows } from 'ngx-holdfast/forms';

export type NodeKey = string | number;

export interface Place {
  /** The first line on screen, and how many of its pixels are above the edge. */
  readonly top: number;
  readonly offset: number;
  readonly active: NodeKey | null;
}

declare const OF_TREE: unique symbol;

/** What a tree stores. Its inside is a stored format, and not for applications to read or write. */
export interface TreeState {
  readonly pending: PendingRows;
  /** Opaque. It is named only so that a task can list it in its `view`. */
  readonly view: { readonly [OF_TREE]?: never };
}

/** The same, as the tree's parts see it. */
export interface StoredTree extends TreeState {
  readonly view: TreeState['view'] & {
    expanded: Marks<NodeKey>;
    /** With checkboxes, each stands for its whole branch. */
    selected: Set<NodeKey>;
    /** The parents of selected and changed nodes and of their ancestors, for while those are not loaded. */
    readonly parents: Map<NodeKey, NodeKey>;
    search: string;
    place: Place | null;
  };
}

export type TreeTask<Id extends RecordId = never> = TaskDefinition<TreeState, Id>;

/** A tree's state as a part of your own task. List its `view` among the task's: `view: ['folders.view']`. */
export function treeState(): TreeState {
  return blankTree();
}

export function blankTree(): StoredTree {
  return {
    pending: pendingRows(),
    view: { expanded: marks(), selected: new Set(), parents: new Map(), search: '', place: null },
  };
}

/** A task for a tree, where a key alone is not enough: for a title, an expiry, or one task per record. */
export function defineTreeTask<Id extends RecordId = RecordId>(
  options: Omit<TaskOptions<TreeState, Id>, 'create' | 'view' | 'serializer'>,
): TreeTask<Id> {
  return defineTask<TreeState, Id>({ ...options, create: treeState, view: ['view'] });
}
