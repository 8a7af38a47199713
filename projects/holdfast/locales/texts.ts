import type { ɵRecoveryTexts } from 'ngx-holdfast';
import type { ɵConflictTexts, ɵControlTexts, ɵQueryTexts } from 'ngx-holdfast/controls';
import type { ɵBootstrapTexts } from 'ngx-holdfast/bootstrap';
import type { CollectionTexts } from 'ngx-holdfast/collection';
import type { ɵDragTexts } from 'ngx-holdfast/drag-drop';
import type { ɵGridTexts } from 'ngx-holdfast/grid';
import type { ɵLiveTexts } from 'ngx-holdfast/live';
import type { IssueTexts } from 'ngx-holdfast/model';
import type { ɵTreeTexts } from 'ngx-holdfast/tree';

export type AllTexts = ɵRecoveryTexts &
  IssueTexts &
  ɵControlTexts &
  ɵQueryTexts &
  ɵConflictTexts &
  CollectionTexts &
  ɵGridTexts &
  ɵTreeTexts &
  ɵDragTexts &
  ɵBootstrapTexts &
  ɵLiveTexts;

/** A language. Texts that it lacks, such as those of a later release, are English. */
export type Texts = Partial<AllTexts>;
