export { provideStateRecovery, type StateRecoveryFeature } from './setup/provide-state-recovery';
export { StateRecoveryModule } from './setup/state-recovery.module';
export type { StateRecoveryOptions, StorageOptions, StoreName } from './setup/options';

export {
  defineTask,
  type RecordId,
  type TaskDefinition,
  type TaskKey,
  type TaskOptions,
} from './tasks/define-task';
export { injectTask } from './tasks/inject-task';
export { providePageState } from './tasks/page-state';
export { StateContainer } from './tasks/state-container';
export type { StatePath } from './tasks/state-path';
export { TasksStateService, type StateFactory } from './tasks/tasks-state.service';
export type { UnsentWork } from './tasks/unsent-work';
export { snapshot, type Codec, type Serializer } from 'ngx-holdfast/tracking';

export { DraftPreview } from './drafts/draft-preview';
export { DraftsService } from './drafts/drafts.service';
export { SaveIndicator } from './ui/save-indicator';
export { ValuesService, type ValueDefinition } from './values/values.service';
export {
  EncryptionService,
  withEncryption,
  type EncryptionOptions,
} from './encryption/with-encryption';
export type {
  Draft,
  DraftCondition,
  DraftStore,
  Problem,
  ProblemCode,
  RestoreMode,
  SaveStatus,
} from 'ngx-holdfast/storage';

export { ERROR_BANNER, withErrorBanner, type ErrorBannerControls } from './errors/error-banner';
export type { ErrorListener } from './errors/error-relay';
export { ErrorsService } from './errors/errors.service';
export { withStaleDeploymentReload } from './errors/stale-deployment';

export { confirmExit } from './leaving/confirm-exit';
export type { ExitChoice, ExitDialog, ExitRequest } from './leaving/exit-dialog';
export { finishesTask, inBackground } from './http/context';
export { StateRecoveryInterceptor, stateRecoveryInterceptor } from './http/interceptor';

// For the other entry points of this package. These may change in any release.
export { Page as ɵPage } from './engine/page';
export { TabChannel as ɵTabChannel } from './engine/tab-channel';
export { Localization as ɵLocalization } from './ui/localization';
export { injectLocale as ɵinjectLocale, type RecoveryTexts as ɵRecoveryTexts } from './ui/texts';
export { settleDrafts as ɵsettleDrafts } from './tasks/settle-drafts';
export { UnstoredState as ɵUnstoredState } from './tasks/unstored-state';
export { ADDED_STORES as ɵADDED_STORES, Engine as ɵEngine } from './engine/engine';
export { keyOf as ɵkeyOf } from './tasks/define-task';
export { FILE_PROBLEMS as ɵFILE_PROBLEMS } from './drafts/file-problems';
export { Modal as ɵModal } from './ui/modal';
export { RestorePrompt as ɵRestorePrompt } from './drafts/restore-prompt';
export { DefaultErrorBanner as ɵErrorBanner } from './errors/error-banner';
export {
  DefaultExitDialog as ɵExitDialog,
  openExitDialog as ɵopenExitDialog,
} from './leaving/exit-dialog';
export { Overlays as ɵOverlays } from './ui/overlays';
export { backoff as ɵbackoff } from 'ngx-holdfast/storage';
