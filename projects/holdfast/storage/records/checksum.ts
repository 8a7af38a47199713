const BLOCK_UNITS = 16_384;

let scratch: { encoder: TextEncoder; bytes: Uint8Array; words: DataView } | undefined;

/** FNV-1a on four bytes at a time, with a shift that carries high bits down. */
function mix(words: DataView, length: number, seed: number): number {
  let sum = seed ^ length;
  for (let at = 0; at < length; at += 4) {
    sum = Math.imul(sum ^ words.getInt32(at, true), 0x01000193);
    sum ^= sum >>> 15;
  }
  return sum;
}

/** Each block of text counts as its UTF-8, padded with zeros. Reading a string by character is far slower. */
function hash(text: string, seed: number): number {
  if (!scratch) {
    const bytes = new Uint8Array(3 * BLOCK_UNITS + 4);
    scratch = { encoder: new TextEncoder(), bytes, words: new DataView(bytes.buffer) };
  }
  const { encoder, bytes, words } = scratch;
  let sum = seed;
  for (let at = 0; at < text.length; at += BLOCK_UNITS) {
    const { written } = encoder.encodeInto(text.slice(at, at + BLOCK_UNITS), bytes);
    words.setInt32(written, 0);
    sum = mix(words, written, sum);
  }
  return sum;
}

/** Finds accidents, not attacks. It covers where the text is kept, too. */
export function checksum(text: string, place: string): string {
  return (hash(text, hash(place, 0x811c9dc5)) >>> 0).toString(36);
}
