import { type Option, labelText } from 'ngx-holdfast/model';

/** Gives the values that a text may stand for. More than one means that it is ambiguous. */
export type Matcher = (text: string) => readonly unknown[];

/** Without case and outer spaces, and with one spelling of each accent and space. */
export function fold(text: string): string {
  return text.trim().replace(/\s+/g, ' ').normalize().toLowerCase();
}

/** A label comes before a value, and the exact spelling before another. */
export function matcherOf(options: readonly Option[]): Matcher {
  const labels = options.map(({ label }) => labelText(label));
  const values = options.map(({ value }) => String(value));
  const indexes = [(text: string) => text.trim(), fold].flatMap((keyOf) =>
    [labels, values].map((names) => {
      const index = new Map<string, Set<unknown>>();
      names.map(keyOf).forEach((key, at) => {
        index.set(key, (index.get(key) ?? new Set()).add(options[at].value));
      });
      return (text: string) => index.get(keyOf(text));
    }),
  );
  return (text) => {
    for (const find of indexes) {
      const found = find(text);
      if (found) return [...found];
    }
    return [];
  };
}
