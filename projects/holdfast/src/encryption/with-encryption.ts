import { inject, Injectable, InjectionToken, Injector, runInInjectionContext } from '@angular/core';
import { CipherFraming, Keyring, rekey } from 'ngx-holdfast/storage';
import { Engine, FRAMING } from '../engine/engine';
import { Page } from '../engine/page';
import { StateRecoveryFeature } from '../setup/provide-state-recovery';

export interface EncryptionOptions {
  /**
   * The application's own keys for a user, 32 bytes each. The first encrypts and all decrypt. It
   * runs in an injection context. Without it, a key is generated and kept in the browser.
   */
  readonly keys?: (user: string | null) => readonly Uint8Array[] | Promise<readonly Uint8Array[]>;
  /**
   * Takes over drafts that were stored before encryption was turned on, and encrypts them. While
   * it is set, whoever can write to the browser's storage can forge a draft.
   */
  readonly readPlain?: boolean;
}

const ENCRYPTION = new InjectionToken<EncryptionOptions>(
  'withEncryption() in provideStateRecovery()',
);

/** Encrypts and authenticates every draft and file, and protected values. */
export function withEncryption(options: EncryptionOptions = {}): StateRecoveryFeature {
  const useFactory = () => {
    const injector = inject(Injector);
    const keyring = new Keyring(inject(Page).appId);
    const { keys = () => keyring.keys(), readPlain } = options;
    return (user: string | null) =>
      new CipherFraming(() => runInInjectionContext(injector, () => keys(user)), readPlain);
  };
  return {
    ɵname: 'withEncryption',
    ɵproviders: [
      { provide: ENCRYPTION, useValue: options },
      { provide: FRAMING, useFactory },
    ],
  };
}

@Injectable({ providedIn: 'root' })
export class EncryptionService {
  private readonly options = inject(ENCRYPTION);
  private readonly engine = inject(Engine);
  private readonly page = inject(Page);

  /**
   * Generates a new key, or calls the application's `keys` again, and rewrites the current user's
   * drafts under the new key. Drafts that were locked are tried again.
   */
  async rotateKey(): Promise<void> {
    if (!this.page.window) return;
    if (!this.options.keys) await new Keyring(this.page.appId).rotate();
    await this.engine.forUser(() => rekey(this.engine.workspace));
  }
}
