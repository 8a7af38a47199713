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

/** Leaves `$`, `,` and `:` legible: they are safe in both a path segment and a query. */
export function encode(text: string): string {
  try {
    return encodeURIComponent(text).replace(/%24|%2C|%3A/g, decodeURIComponent);
  } catch {
    throw badSyntax(`"${excerpt(text)}" holds half of a surrogate pair, which no URL can carry.`);
  }
}
