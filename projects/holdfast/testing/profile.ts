import { Injectable } from '@angular/core';
import { MemoryStore } from 'ngx-holdfast/storage';
import { MemoryStorage } from './memory-storage';

/** All that a browser would have stored. */
@Injectable()
export class Profile {
  readonly database = new MemoryStore();
  readonly localStorage = new MemoryStorage();
  readonly sessionStorage = new MemoryStorage();

  /** What is there after a kill: the tab's own storage is gone, and later writes do not arrive. */
  afterKill(): Profile {
    const next = new Profile();
    // A spec crashes sooner after a restore than a person could, which would be blamed on the draft.
    const kept = Object.entries(this.localStorage).filter(
      ([key]) => !/^holdfast-note\/.*\/(crashes|holdfast-restoring)\//.test(key),
    );
    Object.assign(next.localStorage, Object.fromEntries(kept));
    for (const [id, entries] of this.database.records) next.database.records.set(id, [...entries]);
    return next;
  }
}
