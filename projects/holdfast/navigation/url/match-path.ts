import { UrlMatcher, UrlSegment } from '@angular/router';
import { isSameName } from './names';
import { ParamType, parseTexts } from './param-types';
import { isOptional, matcherParts, parseTemplate } from './path-template';

/**
 * A route's `matcher`, for a path whose parameters have types, are optional, or catch all the rest.
 *
 * ```ts
 * { matcher: matchPath('post/:id', { id: param.integer }), component: PostPage }
 * { matcher: matchPath('archive/:day?', { day: param.date }), component: ArchivePage }
 * { matcher: matchPath('files/*path'), component: FilePage }
 * ```
 */
export function matchPath(
  template: string,
  types: Readonly<Record<string, ParamType<unknown>>> = {},
): UrlMatcher {
  const parts = parseTemplate(template);
  const typeAt = new Map<number, ParamType<unknown>>();
  for (const [name, type] of Object.entries(types)) {
    const at = parts.findIndex((part) => part.kind !== 'literal' && isSameName(part.name, name));
    if (at < 0) throw new Error(`[holdfast] The path "${template}" has no parameter "${name}".`);
    typeAt.set(at, type);
  }

  const matcher: UrlMatcher = (segments, group, route) => {
    const posParams: Record<string, UrlSegment> = {};
    let used = 0;
    for (const [at, part] of parts.entries()) {
      const taken = segments.slice(at, part.kind === 'rest' ? undefined : at + 1);
      const [text, type] = [taken.map(({ path }) => path).join('/'), typeAt.get(at)];
      const fits =
        part.kind === 'literal'
          ? isSameName(part.name, text)
          : !!text && (!type || parseTexts(type, [text]) !== undefined);
      // What an optional parameter leaves may be for a child route.
      if (!fits && isOptional(part)) break;
      if (!fits) return null;
      if (part.kind !== 'literal')
        posParams[part.name] = taken.length > 1 ? new UrlSegment(text, {}) : taken[0];
      used += taken.length;
    }
    if (route.pathMatch === 'full' && (used < segments.length || group.hasChildren())) return null;
    return { consumed: segments.slice(0, used), posParams };
  };
  matcherParts.set(matcher, parts);
  return matcher;
}
