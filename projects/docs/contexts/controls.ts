import { Type } from '@angular/core';
import { FieldTree } from '@angular/forms/signals';
import { Host as Shared } from './shared';

export declare const StarRating: Type<unknown>;
export declare const Swatches: Type<unknown>;

export interface Host extends Shared {
  due: string | null;
  form: FieldTree<{ freight: number | null }>;
}
