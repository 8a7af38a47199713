/** Keeps text between requests, behind a token that travels in the cookie. */
export interface Provider {
  readonly maxBytes: number;
  /** Empty for a token that is unknown, altered or expired. */
  read(token: string): string | Promise<string>;
  /**
   * Puts text, which may be empty, in place of that of the `old` token. The new token is known at once,
   * because Node sends headers synchronously.
   */
  write(text: string, expires: number, old: string): { token: string; stored?: Promise<void> };
}
