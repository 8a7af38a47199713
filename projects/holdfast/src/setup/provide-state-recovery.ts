import {
  EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  provideAppInitializer,
  provideBrowserGlobalErrorListeners,
  provideEnvironmentInitializer,
  Provider,
} from '@angular/core';
import { DraftsService } from '../drafts/drafts.service';
import { FILE_PROBLEMS } from '../drafts/file-problems';
import { showRestorePrompt } from '../drafts/restore-prompt-outlet';
import { Engine } from '../engine/engine';
import { saveOnErrors } from '../errors/error-handler';
import { followUser } from './follow-user';
import { checkOptions, OPTIONS, StateRecoveryOptions } from './options';

/** An optional part, such as `withEncryption()`. Those that are not used are left out of the bundle. */
export interface StateRecoveryFeature {
  /** Not for applications, which get features from the `with…()` functions. */
  readonly ɵname: string;
  readonly ɵproviders: readonly (Provider | EnvironmentProviders)[];
}

/** A store that is slower than this does not hold up the application, which starts as "loading". */
const START_TIMEOUT_MS = 2000;

function injectFileProblems(): DraftsService['fileProblem'] {
  const drafts = inject(DraftsService);
  return (holder, field) => drafts.fileProblem(holder, field);
}

/** The same for `provideStateRecovery()` and the module, which may both be present. */
export function coreProviders(): (Provider | EnvironmentProviders)[] {
  return [
    { provide: FILE_PROBLEMS, useFactory: injectFileProblems },
    provideBrowserGlobalErrorListeners(),
    provideEnvironmentInitializer(saveOnErrors),
    provideAppInitializer(() => {
      const engine = inject(Engine);
      followUser();
      showRestorePrompt();
      return engine.users.isKnown ? engine.within(START_TIMEOUT_MS, engine.whenReady()) : undefined;
    }),
  ];
}

export function optionProviders(
  options: StateRecoveryOptions | StateRecoveryFeature,
  features: readonly StateRecoveryFeature[],
): (Provider | EnvironmentProviders)[] {
  if ('ɵname' in options) return optionProviders({}, [options, ...features]);
  checkOptions(options);
  const names = features.map(({ ɵname }) => ɵname);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice) throw new Error(`[holdfast] ${twice}() is given twice. Keep one of them.`);
  return [
    { provide: OPTIONS, useValue: options },
    ...features.flatMap(({ ɵproviders }) => ɵproviders),
  ];
}

/**
 * Sets up saving and restoring. Add it once, to the providers of the application.
 *
 * ```ts
 * providers: [provideStateRecovery({ appId: 'shop' }, withEncryption())]
 * ```
 */
export function provideStateRecovery(
  options: StateRecoveryOptions | StateRecoveryFeature = {},
  ...features: StateRecoveryFeature[]
): EnvironmentProviders {
  return makeEnvironmentProviders([optionProviders(options, features), coreProviders()]);
}
