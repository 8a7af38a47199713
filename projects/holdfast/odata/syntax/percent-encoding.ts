import { badSyntax, excerpt } from './refusals';

export function decode(raw: string): string {
  try {
    return decodeURIComponent(raw);
  } catch {
    throw badSyntax(`"${excerpt(raw)}" is not percent-encoded UTF-8. Write a % sign as %25.`);
  }
}

/**
 * To OData a `+` is a plus sign, but `URLSearchParams` and most HTTP libraries write a space so.
 * They never write `%20`, so a value that has one keeps its plus signs.
 */
export function decodeOptionValue(raw: string): string {
  return decode(/%20| /.test(raw) ? raw : raw.replaceAll('+', ' '));
}

/** Leaves `$` and `,` legible. A colon is encoded: in a relative URL it would end a scheme. */
export function encode(text: string): string {
  try {
    return encodeURIComponent(text).replace(/%24|%2C/g, decodeURIComponent);
  } catch {
    throw badSyntax(`"${excerpt(text)}" holds half of a surrogate pair, which no URL can carry.`);
  }
}
