import { Route, UrlMatcher } from '@angular/router';

export interface PathPart {
  /** `rest` takes all segments that are left. */
  readonly kind: 'literal' | 'required' | 'optional' | 'rest';
  readonly name: string;
}

export const matcherParts = new WeakMap<UrlMatcher, readonly PathPart[]>();

export function parseTemplate(template: string): PathPart[] {
  const refuse = (reason: string): never => {
    throw new Error(`[holdfast] The path "${template}" ${reason}`);
  };
  const parts = template.split('/').map((text): PathPart => {
    if (/^[^:*?][^?]*$/.test(text)) return { kind: 'literal', name: text };
    const [, name, optional, rest] =
      /^(?::([\p{L}\d_-]+)(\?)?|\*([\p{L}\d_-]+))$/u.exec(text) ??
      refuse(`has the segment "${text}". Use text, ":name", ":name?" or "*name".`);
    return { kind: rest ? 'rest' : optional ? 'optional' : 'required', name: rest ?? name };
  });
  const names = new Set<string>();
  parts.forEach(({ kind, name }, at) => {
    const before = parts[at - 1]?.kind;
    if (before === 'rest') refuse('goes on after its catch-all parameter.');
    if (before === 'optional' && !isOptional(parts[at]))
      refuse(`needs "${name}" after an optional parameter. Put optional ones last.`);
    if (kind === 'literal') return;
    if (names.has(name.toLowerCase())) refuse(`has the parameter "${name}" twice.`);
    names.add(name.toLowerCase());
  });
  return parts;
}

export function isOptional({ kind }: PathPart): boolean {
  return kind === 'optional' || kind === 'rest';
}

/** The parts of a route that has a `path`, or a matcher from `matchPath`. */
export function partsOf(route: Route | null): readonly PathPart[] {
  if (route?.matcher) return matcherParts.get(route.matcher) ?? [];
  return (route?.path?.split('/') ?? []).map((text) =>
    text.startsWith(':')
      ? { kind: 'required', name: text.slice(1) }
      : { kind: 'literal', name: text },
  );
}
