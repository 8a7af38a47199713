import { assertInInjectionContext, inject, WritableSignal } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { indexInPath, isSegment, noteDefault } from './changed-url';
import { ParamType, parseTexts } from './param-types';
import { isOptional, partsOf } from './path-template';
import { injectUrlParams, urlSignal } from './url-signal';

export interface ParamOptions<Default> {
  /** The value while the parameter is missing or bad. It stays out of the URL. Default: `null`. */
  readonly default?: Default;
  /** `'push'` makes each change a step for Back. Default: `'replace'` in the query, `'push'` in the path. */
  readonly history?: 'push' | 'replace';
}

/**
 * A query parameter as a signal. Setting it changes the URL.
 *
 * ```ts
 * readonly search = injectQueryParam('q', param.text, { default: '' });
 * readonly from = injectQueryParam('from', param.date, { history: 'push' }); // string | null
 * ```
 */
export function injectQueryParam<T>(
  name: string,
  type: ParamType<T>,
  options: ParamOptions<NoInfer<T>> & { readonly default: NoInfer<T> },
): WritableSignal<T>;
export function injectQueryParam<T>(
  name: string,
  type: ParamType<T>,
  options?: ParamOptions<NoInfer<T> | null>,
): WritableSignal<T | null>;
export function injectQueryParam<T>(
  name: string,
  type: ParamType<T>,
  options: ParamOptions<T | null> = {},
): WritableSignal<T | null> {
  assertInInjectionContext(injectQueryParam);
  const { read, textOf, defaultText } = codecOf(name, type, options);
  const params = injectUrlParams('query', [name]);
  return urlSignal(params, read, (value) => {
    const text = textOf(value);
    params.write([text === defaultText ? undefined : text], options.history === 'push');
  });
}

/**
 * A parameter in the path of this route or one above it, as a signal. Setting it changes the URL.
 * A name that no path has is a matrix parameter.
 *
 * ```ts
 * readonly id = injectRouteParam('id', param.integer, { default: 0 });
 * ```
 */
export function injectRouteParam<T>(
  name: string,
  type: ParamType<T>,
  options: ParamOptions<NoInfer<T>> & { readonly default: NoInfer<T> },
): WritableSignal<T>;
export function injectRouteParam<T>(
  name: string,
  type: ParamType<T>,
  options?: ParamOptions<NoInfer<T> | null>,
): WritableSignal<T | null>;
export function injectRouteParam<T>(
  name: string,
  type: ParamType<T>,
  options: ParamOptions<T | null> = {},
): WritableSignal<T | null> {
  assertInInjectionContext(injectRouteParam);
  const { read, textOf, defaultText } = codecOf(name, type, options);
  const route = ownerOf(name);
  const [parts, at] = [partsOf(route.routeConfig), indexInPath(route, name)];
  const params = injectUrlParams('path', [name], route);
  const isRequired = at >= 0 && !isOptional(parts[at]);
  if (at >= 0 && !isRequired && defaultText) noteDefault(route, at, defaultText);
  return urlSignal(params, read, (value) => {
    const text = textOf(value);
    const fits = text !== undefined && (at < 0 || isSegment(text));
    if (!fits && isRequired) return;
    const isShown = fits && (isRequired || text !== defaultText);
    params.write([isShown ? text : undefined], options.history !== 'replace');
  });
}

function ownerOf(name: string): ActivatedRoute {
  const routes = [...inject(ActivatedRoute).pathFromRoot].reverse();
  const owner =
    routes.find((route) => indexInPath(route, name) >= 0) ??
    routes.find(({ routeConfig }) => routeConfig?.path || routeConfig?.matcher);
  if (owner) return owner;
  throw new Error(
    `[holdfast] There is no route with a path here to hold "${name}". Call injectRouteParam() in a routed component, or use injectQueryParam().`,
  );
}

function codecOf<T>(name: string, type: ParamType<T>, options: ParamOptions<T | null>) {
  if (!name) throw new Error('[holdfast] A parameter of the URL needs a name.');
  const fallback = options.default ?? null;
  /** Nothing for a value that could not be read back, such as half a date. */
  const textOf = (value: T | null) => {
    const text = value === null || value === undefined ? undefined : type.format(value);
    return text !== undefined && parseTexts(type, [text]) !== undefined ? text : undefined;
  };
  return {
    textOf,
    defaultText: textOf(fallback),
    read: ([texts]: readonly (readonly string[])[]) => parseTexts(type, texts) ?? fallback,
  };
}
