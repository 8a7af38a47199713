export const hasCommandKey = (event: KeyboardEvent): boolean =>
  (event.ctrlKey || event.metaKey) && !event.altKey;

/** By the key's place where the layout has no Latin letters. */
export const letterOf = ({ key, code }: KeyboardEvent): string =>
  (/^[a-z]$/i.test(key) ? key : code.replace('Key', '')).toLowerCase();

/** A key handler gives this for a key that it leaves to the browser. */
export const UNHANDLED = Symbol();
