import { Field } from 'ngx-holdfast/model';

/** The words and "quoted phrases" of what a person typed. Nothing in it is an operator. */
export function searchTerms(text: string): string[] {
  const terms = [...text.matchAll(/"([^"]*)"|[^\s"]+/g)].map(([word, phrase]) => phrase ?? word);
  return terms.filter((term) => term.trim());
}

/** A search looks in the text fields that allow `contains`. */
export function isSearchable({ type, filters }: Field): boolean {
  return type === 'text' && filters.includes('contains');
}
