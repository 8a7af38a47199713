import type { ɵRecoveryTexts } from 'ngx-holdfast';
import type { ɵConflictTexts, ɵControlTexts, ɵQueryTexts } from 'ngx-holdfast/controls';
import type { ɵGridTexts } from 'ngx-holdfast/grid';
import type { IssueTexts } from 'ngx-holdfast/model';

export type AllTexts = ɵRecoveryTexts &
  IssueTexts &
  ɵControlTexts &
  ɵQueryTexts &
  ɵConflictTexts &
  ɵGridTexts;

/** A language. Texts that it lacks, such as those of a later release, are English. */
export type Texts = Partial<AllTexts>;
