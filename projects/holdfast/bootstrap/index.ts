export type { FieldSet, RowFields } from './issues/field-set';
export { IssueBadge } from './issues/issue-badge';
export { Keep } from './keep/keep';
export { EditModal } from './modal/edit-modal';
export { BootstrapErrorBanner } from './recovery/error-banner';
export { bootstrapExitDialog } from './recovery/exit-dialog';
export { BootstrapRestorePrompt } from './recovery/restore-prompt';
export { Breadcrumbs } from './routes/breadcrumbs';
export { RouteNav } from './routes/route-nav';
export { Wizard } from './wizard/wizard';
export { WizardStep } from './wizard/wizard-step';

// For the other entry points of this package. These may change in any release.
export type { BootstrapTexts as ɵBootstrapTexts } from './texts';
