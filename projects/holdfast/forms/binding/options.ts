import type { AbstractControl } from '@angular/forms';
import { StorageOptions } from 'ngx-holdfast';

/** Paths name controls, with `*` for every row or key: `'address.city'`, `'lines.*.note'`. */
export interface FormRecoveryOptions extends Pick<
  StorageOptions,
  'store' | 'expiresAfter' | 'classes' | 'codecs'
> {
  /**
   * By the path of a `FormArray` or `FormRecord`, what makes one of its rows. It gets the row's
   * drafted value, for rows of several kinds, and need not fill it in.
   *
   * ```ts
   * rows: { lines: () => newLine(), 'lines.*.tags': () => new FormControl('') }
   * ```
   */
  readonly rows?: Readonly<Record<string, (value: never) => AbstractControl>>;
  /** Never stored. A group's path covers all that is in it. */
  readonly exclude?: readonly string[];
  /** Stored, although it looks like a password, a card or a one-time code. */
  readonly include?: readonly string[];
  /** What people see in the restore prompt. */
  readonly title?: string;
  /** Gives each tab its own draft, in place of one that all tabs share. */
  readonly privateToTab?: boolean;
}
