import { EnvironmentProviders, inject, Injectable, makeEnvironmentProviders } from '@angular/core';
import {
  provideStateRecovery,
  StateRecoveryFeature,
  StateRecoveryOptions,
  ɵPage,
  ɵTabChannel,
} from 'ngx-holdfast';
import { Profile } from './profile';

@Injectable()
class TestPage extends ɵPage {
  private readonly profile = inject(Profile);

  override storage(area: 'localStorage' | 'sessionStorage'): Storage {
    return this.profile[area];
  }

  /** A prompt on leaving would stop the test runner's own page. */
  override on<E extends Event>(type: string, listener: (event: E) => void): () => void {
    return type === 'beforeunload' ? () => undefined : super.on(type, listener);
  }

  override reload(): void {
    throw new Error(
      '[holdfast] The application has asked for a reload. In a spec, use crashAndRestart().',
    );
  }
}

const NO_OTHER_TABS = { listen: () => undefined, post: () => undefined };

/**
 * `provideStateRecovery()` for specs. It takes the same arguments and runs the same code, on storage
 * that is in memory and starts empty in each spec.
 */
export function provideStateRecoveryTesting(
  options: StateRecoveryOptions | StateRecoveryFeature = {},
  ...features: StateRecoveryFeature[]
): EnvironmentProviders {
  if ('ɵname' in options) return provideStateRecoveryTesting({}, options, ...features);
  const stores = () => ({ indexedDB: inject(Profile).database, ...options.stores?.() });
  return makeEnvironmentProviders([
    provideStateRecovery({ ...options, stores }, ...features),
    Profile,
    { provide: ɵPage, useClass: TestPage },
    { provide: ɵTabChannel, useValue: NO_OTHER_TABS },
  ]);
}
