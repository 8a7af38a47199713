import { numberAttribute } from '@angular/core';

/** An input transform that refuses all but the numbers from 0 to `most`. */
export function numberUpTo(most: number, name: string): (value: number | string) => number {
  return (value) => {
    const number = numberAttribute(value);
    if (number >= 0 && number <= most) return number;
    throw new RangeError(`[holdfast] ${name} is "${value}". Give a number from 0 to ${most}.`);
  };
}
