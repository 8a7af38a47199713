/** A key needs this long to reach the disk. */
export const GRACE_MS = 100;

/**
 * Compares the text that came back with what was typed. It must be a prefix, and hold the earlier
 * text and every key that was confirmed by the time `safeUntil`.
 */
export function judge(found, { typist, killedAt, safeUntil }) {
  const { before, keys, text } = typist;
  const wasTyped = ({ at }) => at <= killedAt;
  const missing = keys.slice(Math.max(sharedLength(found, text) - before.length, 0));
  const lost = missing.filter(wasTyped);
  const oldestLost = Math.round(Math.max(0, ...lost.map(({ at }) => killedAt - at)));

  const isPrefix = text.startsWith(found);
  const hasEarlierText = found.startsWith(before);
  const hasSafeKeys = lost.every(({ at }) => at > safeUntil);
  const comparison = `Typed ${excerpt(text)}, found ${excerpt(found)}.`;
  let failure;
  if (!isPrefix) failure = `What came back is not what was typed. ${comparison}`;
  else if (!hasEarlierText) failure = `Text of an earlier round is lost. ${comparison}`;
  else if (!hasSafeKeys)
    failure = `A key from ${oldestLost} ms before the kill is lost. ${comparison}`;

  return { typed: keys.filter(wasTyped).length, lost: lost.length, oldestLost, failure };
}

function sharedLength(one, other) {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return length;
}

function excerpt(text) {
  const end = text.length > 30 ? `…${text.slice(-30)}` : text;
  return `"${end}" (${text.length})`;
}
