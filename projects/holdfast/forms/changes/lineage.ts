import { computed, Signal } from '@angular/core';
import { ownerOf } from 'ngx-holdfast/tracking';

/** Changes when other work takes the place of a row's: after a finish, or for another user. */
export function lineageOf(row: object): Signal<object> {
  return computed(() => {
    const tracked = ownerOf(row);
    tracked.baselineRevision.read();
    return tracked.lineage;
  });
}
