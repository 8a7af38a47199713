// Shared between the grid and the tree. It is not for applications, and may change in any release.
export {
  CollectionStore,
  type CollectionInputs,
  type EditMode,
  type Row,
} from './collection-store';
export { FocusKeeper } from './focus-keeper';
export { IconButton } from './icon-button';
export { ICONS } from './icons';
export { keepPlace } from './keep-place';
export { hasCommandKey, letterOf, UNHANDLED } from './keys';
export { isMarked, marks, setMark, type Marks } from './marks';
export { errorText, Notices } from './notices';
export { Problems, type Problem } from './problems';
export { RowDialog } from './row-dialog';
export { SaveBanners } from './save-banners';
export { SaveButton } from './save-button';
export { applyKeys, generateKeys, saveToArray } from './save-to-array';
export { Saver } from './saver';
export { clamp, Scroller, stepTo } from './scroller';
export { injectWording, type CollectionTexts, type Wording } from './texts';
export { UndoButtons } from './undo-buttons';
