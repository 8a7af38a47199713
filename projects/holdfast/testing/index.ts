export { crashAndRestart } from './crash-and-restart';
export { DetailViewHarness } from './harnesses/detail-view-harness';
export { EditorHarness, type EditorHarnessFilters } from './harnesses/editor-harness';
export { GridHarness } from './harnesses/grid-harness';
export { TreeHarness, type TreeNodeState } from './harnesses/tree-harness';
export { provideStateRecoveryTesting } from './provide-state-recovery-testing';

// For the other entry points of this package. These may change in any release.
export { CollectionHarness as ɵCollectionHarness } from './harnesses/collection-harness';
