export { Grid } from './grid';
export type { EditMode } from './grid-inputs';
export type { GridColumn } from './columns/column';
export {
  CellTemplate,
  DetailTemplate,
  EmptyTemplate,
  FooterTemplate,
  HeaderTemplate,
  type CellTemplateContext,
  type FooterTemplateContext,
  type HeaderTemplateContext,
} from './columns/templates';
export { defineGridTask, gridState, type GridState, type GridTask } from './state/grid-task';
export type { GridSelection } from './state/selection';

// For the other entry points of this package. These may change in any release.
export type { GridTexts as ɵGridTexts } from './texts';
