export { Grid } from './grid';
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
export { defineGridTask, type GridTask } from './state/grid-task';
export type { GridSelection } from './state/selection';

// For the other entry points of this package. These may change in any release.
export type { GridTexts as ɵGridTexts } from './texts';
