import { computed, inject, linkedSignal, Signal, untracked, WritableSignal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute } from '@angular/router';
import { Change } from './changed-url';
import { textsIn } from './names';
import { UrlWriter } from './url-writer';

/** Servers commonly refuse an address of more than 8 kB, so it could not be reloaded. */
const MAX_LENGTH = 6000;

/** The texts of each parameter. */
export type Texts = readonly (readonly string[])[];

/** Some parameters of the URL. */
export interface UrlParams {
  readonly texts: Signal<Texts>;
  write(texts: readonly (string | undefined)[], pushes: boolean): void;
}

export function injectUrlParams(
  place: Change['place'],
  names: readonly string[],
  route = inject(ActivatedRoute),
): UrlParams {
  const writer = inject(UrlWriter);
  const params = toSignal(place === 'query' ? route.queryParams : route.params, {
    initialValue: {},
  });
  const textsOf = (name: string) => {
    const write = writer.pending({ place, route, name });
    return write ? (write.text === undefined ? [] : [write.text]) : textsIn(params(), name);
  };
  return {
    texts: computed(() => names.map(textsOf), {
      equal: (a, b) => JSON.stringify(a) === JSON.stringify(b),
    }),
    write(given, pushes) {
      // Half of a surrogate pair cannot be encoded.
      const texts = given.map((text) => text?.replace(/\p{Surrogate}/gu, '\uFFFD'));
      const fits = encodeURI(texts.join('')).length <= MAX_LENGTH;
      if (!fits) {
        console.warn(
          `[holdfast] The value of "${names.join('", "')}" is left out of the URL, where it would take more than ${MAX_LENGTH} characters. Keep it in a task.`,
        );
      }
      names.forEach((name, at) =>
        writer.write({ place, route, name, text: fits ? texts[at] : undefined }, pushes),
      );
    },
  };
}

/** A signal that follows the URL, and holds exactly what it was set to until the URL says otherwise. */
export function urlSignal<T>(
  { texts }: UrlParams,
  read: (texts: Texts) => T,
  write: (value: T, previous: T) => void,
): WritableSignal<T> {
  const value = linkedSignal({ source: texts, computation: (now) => read(now) });
  const hold = value.set;
  value.set = (next) =>
    untracked(() => {
      write(next, value());
      hold(next);
    });
  value.update = (change) => value.set(change(untracked(value)));
  return value;
}
