export type { FormRecoveryOptions } from './binding/options';
export { Recover } from './binding/recover';
export { recoverForm, type FormRecovery, type RecoverableForm } from './binding/recover-form';
