import { Database } from '../database/database';
import { TempDataKey } from './temp-data';

export interface CookieOptions {
  /** Default: `holdfast-temp`. */
  readonly name?: string;
  /** Default: `/`. */
  readonly path?: string;
  readonly domain?: string;
  /** Default: true. */
  readonly httpOnly?: boolean;
  /** Default: `'Strict'`. */
  readonly sameSite?: 'Strict' | 'Lax' | 'None';
  /** Default: true, except in local development. */
  readonly secure?: boolean;
}

interface CommonOptions {
  readonly cookie?: CookieOptions;
  /** How long values wait to be read. Default: 1,200. */
  readonly maxAgeSeconds?: number;
  /** The size of all keys and values as JSON. Default: 5,000 in a cookie, 100,000 in the database. */
  readonly maxBytes?: number;
  /** Lets the browser's `TempData.load(path)` take values: those of `keys`, or else all. */
  readonly client?: {
    readonly path: string;
    readonly keys?: readonly (string | TempDataKey<unknown>)[];
  };
  /** Gets failures of the database. The request goes on without its values. Default: `console.error`. */
  readonly onError?: (error: unknown) => void;
}

export type TempDataOptions = CommonOptions &
  (
    | {
        readonly provider: 'cookie';
        /** At least 32 random characters. Of several, the first encrypts and all decrypt. */
        readonly secret: string | readonly string[];
      }
    | { readonly provider: 'database'; readonly database: Database }
  );

export function positive(name: string, value: number): number {
  if (Number.isSafeInteger(value) && value > 0) return value;
  throw new RangeError(`[holdfast] TempData's ${name} is ${value}. Give a whole number from 1.`);
}
