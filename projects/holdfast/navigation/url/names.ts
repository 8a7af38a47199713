import { Params } from '@angular/router';

export function isSameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** The name as it is spelled in a list. Where two differ only in case, the exact one wins. */
export function spellingIn(names: readonly string[], name: string): string | undefined {
  return names.includes(name) ? name : names.find((each) => isSameName(each, name));
}

/** All values of a parameter, under any spelling of its name. */
export function textsIn(params: Params, name: string): string[] {
  return Object.keys(params).flatMap((key) =>
    isSameName(key, name) ? [params[key]].flat().map(String) : [],
  );
}

/** Sets or removes a parameter. It keeps its place among the others. */
export function withParam(params: Params, name: string, text: string | undefined): Params {
  const entries = Object.entries(params).map(([key, old]) => [
    isSameName(key, name) ? name : key,
    old,
  ]);
  const changed: Params = { ...Object.fromEntries(entries), [name]: text };
  if (text === undefined) delete changed[name];
  return changed;
}
