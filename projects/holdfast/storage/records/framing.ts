import { checksum } from './checksum';

/** Why stored text cannot be used. */
export type Fault = 'damaged' | 'locked' | 'newer-release';

export class UnreadableError extends Error {
  constructor(
    readonly fault: Fault,
    message: string,
  ) {
    super(message);
  }
}

export interface Unframed {
  readonly text: string;
  /** Set when the text is not protected the way new text is, and should be written again. */
  readonly outdated?: boolean;
}

/** Protects text on its way into a store. `place` ties it to where it is kept. */
export interface Framing {
  /** False until {@link Framing.load} has succeeded. */
  readonly ready: boolean;
  /** Gets keys. Called again when text turns up under an unknown key. */
  load(): Promise<void>;
  frame(text: string, place: string): string;
  /** Throws {@link UnreadableError}. */
  unframe(stored: string, place: string): Unframed;
}

export const FORMAT_VERSION = 1;

/** Splits `<format version><scheme>.<detail>.<body>`. */
export function splitFrame(stored: unknown): { scheme: string; detail: string; body: string } {
  const text = typeof stored === 'string' ? stored : '';
  // A regular expression keeps its last subject alive, so it gets a copy of the start alone.
  const start = Array.from(text.slice(0, 40)).join('');
  const [prefix, version, scheme, detail] = /^(\d+)([a-z]*)\.([^.]*)\./.exec(start) ?? [];
  if (Number(version) > FORMAT_VERSION) {
    throw new UnreadableError('newer-release', `It is in format ${version}.`);
  }
  if (!prefix || Number(version) !== FORMAT_VERSION) {
    throw new UnreadableError('damaged', 'It does not start as a record does.');
  }
  return { scheme, detail, body: text.slice(prefix.length) };
}

/** Text in the clear, with a checksum. */
export const plainFraming: Framing = {
  ready: true,
  load: () => Promise.resolve(),
  frame: (text, place) => `${FORMAT_VERSION}.${checksum(text, place)}.${text}`,
  unframe(stored, place) {
    const { scheme, detail, body } = splitFrame(stored);
    if (scheme) throw new UnreadableError('locked', 'It is encrypted. Add withEncryption().');
    if (detail !== checksum(body, place)) {
      throw new UnreadableError('damaged', 'Its checksum does not match.');
    }
    return { text: body };
  },
};
