export { Tree } from './tree';
export { flatTree, type FlatTreeOptions } from './data/flat-tree';
export { lazyTree, type LazyTreeOptions, type TreeLoader } from './data/lazy-tree';
export { nestedTree, type Placed } from './data/nested-tree';
export type { TreeSource } from './data/source';
export type { TreeSelection } from './state/selection';
export {
  defineTreeTask,
  treeState,
  type NodeKey,
  type TreeState,
  type TreeTask,
} from './state/tree-task';
export { NodeTemplate, type NodeTemplateContext } from './view/node-template';

// For the other entry points of this package. These may change in any release.
export type { TreeTexts as ɵTreeTexts } from './texts';
