export { Autofocus } from './focus/autofocus';
export { FocusInvalid } from './focus/focus-invalid';
export { RestoreFocus } from './focus/restore-focus';
export { Anchor } from './spies/anchor';
export { AnchorSpy } from './spies/anchor-spy';
export { VisibilitySpy } from './spies/visibility-spy';
export { Collapse } from './transitions/collapse';
export { Fade } from './transitions/fade';
