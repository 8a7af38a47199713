import { ModuleWithProviders, NgModule } from '@angular/core';
import { SaveIndicator } from '../ui/save-indicator';
import { StateRecoveryOptions } from './options';
import { coreProviders, optionProviders, StateRecoveryFeature } from './provide-state-recovery';

/**
 * `provideStateRecovery()` for applications built from NgModules. A bare import has the defaults.
 *
 * ```ts
 * imports: [StateRecoveryModule.forRoot({ appId: 'shop' })]
 * ```
 */
@NgModule({ imports: [SaveIndicator], exports: [SaveIndicator], providers: coreProviders() })
export class StateRecoveryModule {
  static forRoot(
    options: StateRecoveryOptions | StateRecoveryFeature = {},
    ...features: StateRecoveryFeature[]
  ): ModuleWithProviders<StateRecoveryModule> {
    return { ngModule: StateRecoveryModule, providers: optionProviders(options, features) };
  }
}
