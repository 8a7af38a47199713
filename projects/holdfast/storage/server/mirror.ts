import { MIRROR } from '../records/store-choice';
import { DraftStore } from '../stores/draft-store';

/** No id of an application starts like this, since they are percent-encoded. */
const PREFIX = '#server/';

/** The store for other devices' records, in a corner of another store. */
export function mirrorIn(store: DraftStore): Record<string, DraftStore> {
  const mirror: DraftStore = {
    // The device that made a record may add to it at any time, so no tab here does.
    racy: true,
    list: async (prefix) =>
      (await store.list(PREFIX + prefix)).map((id) => id.slice(PREFIX.length)),
    read: (id, from) => store.read(PREFIX + id, from),
    append: (id, index, entry) => store.append(PREFIX + id, index, entry),
    remove: (id) => store.remove(PREFIX + id),
  };
  return { [MIRROR]: mirror };
}
