import { xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import { fromBase64, toBase64 } from 'ngx-holdfast/tracking';
import {
  FORMAT_VERSION,
  Framing,
  plainFraming,
  splitFrame,
  Unframed,
  UnreadableError,
} from '../records/framing';

export const KEY_BYTES = 32;
const NONCE_BYTES = 24;
const TAG_BYTES = 16;
const NONCES_PER_DRAW = 128;
const SCHEME = 'x';

/** XChaCha20-Poly1305. WebCrypto has no synchronous cipher, and a closing page cannot wait. */
export class CipherFraming implements Framing {
  private keys = new Map<string, Uint8Array>();
  private current?: [id: string, key: Uint8Array];
  private nonces = new Uint8Array(0);
  private readonly encoder = new TextEncoder();
  private readonly decoder = new TextDecoder();

  /**
   * @param loadKeys The first key encrypts, and all of them decrypt.
   * @param readPlain Whether to accept text that was stored before encryption was turned on.
   */
  constructor(
    private readonly loadKeys: () => readonly Uint8Array[] | Promise<readonly Uint8Array[]>,
    private readonly readPlain = false,
  ) {}

  get ready(): boolean {
    return !!this.current;
  }

  async load(): Promise<void> {
    const keys = await this.loadKeys();
    if (
      !keys.length ||
      keys.some((key) => !(key instanceof Uint8Array) || key.length !== KEY_BYTES)
    ) {
      throw new TypeError(
        `withEncryption() needs at least one key, each a Uint8Array of ${KEY_BYTES} bytes.`,
      );
    }
    const entries = keys.map((key): [string, Uint8Array] => [idOf(key), key]);
    this.keys = new Map(entries);
    this.current = entries[0];
  }

  frame(text: string, place: string): string {
    if (!this.current) throw new Error('The encryption key has not been loaded.');
    const [id, key] = this.current;
    const plain = this.encoder.encode(text);
    const sealed = new Uint8Array(NONCE_BYTES + plain.length + TAG_BYTES);
    const nonce = this.nextNonce();
    sealed.set(nonce);
    xchacha20poly1305(key, nonce, this.encoder.encode(place)).encrypt(
      plain,
      sealed.subarray(NONCE_BYTES),
    );
    return `${FORMAT_VERSION}${SCHEME}.${id}.${toBase64(sealed)}`;
  }

  unframe(stored: string, place: string): Unframed {
    const { scheme, detail, body } = splitFrame(stored);
    if (!scheme && this.readPlain)
      return { ...plainFraming.unframe(stored, place), outdated: true };
    if (scheme !== SCHEME) {
      const advice = 'To take over such drafts, set `readPlain` in withEncryption().';
      throw new UnreadableError('locked', `It is not encrypted. ${advice}`);
    }
    const key = this.keys.get(detail);
    if (!key) throw new UnreadableError('locked', 'It is encrypted with another key.');
    try {
      const sealed = fromBase64(body);
      const cipher = xchacha20poly1305(
        key,
        sealed.subarray(0, NONCE_BYTES),
        this.encoder.encode(place),
      );
      const text = this.decoder.decode(cipher.decrypt(sealed.subarray(NONCE_BYTES)));
      return { text, outdated: detail !== this.current?.[0] };
    } catch {
      throw new UnreadableError('damaged', 'It has been changed since it was encrypted.');
    }
  }

  private nextNonce(): Uint8Array {
    if (!this.nonces.length) {
      this.nonces = crypto.getRandomValues(new Uint8Array(NONCE_BYTES * NONCES_PER_DRAW));
    }
    const nonce = this.nonces.subarray(0, NONCE_BYTES);
    this.nonces = this.nonces.subarray(NONCE_BYTES);
    return nonce;
  }
}

/** Tells a wrong key from a changed record. It is a tag over nothing, and gives no key away. */
function idOf(key: Uint8Array): string {
  const tag = xchacha20poly1305(key, new Uint8Array(NONCE_BYTES)).encrypt(new Uint8Array(0));
  return toBase64(tag.subarray(0, 6));
}
