import { InjectionToken } from '@angular/core';
import type { DraftsService } from './drafts.service';

/** `DraftsService.fileProblem`, for controls, which also work without storage in the bundle. */
export const FILE_PROBLEMS = new InjectionToken<DraftsService['fileProblem']>(
  'Holdfast file problems',
);
