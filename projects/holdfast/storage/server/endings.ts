import { markEnded } from '../records/ending';
import { Log } from '../records/log';
import { isUnsentRun } from '../records/record-name';
import { isLasting, MIRROR } from '../records/store-choice';
import { RemoteShelf } from './remote-shelf';
import { parseRevision } from './revision';

/** Tells the server which runs of a task have finished here, and which versions are discarded. */
export async function sendEndings(remote: RemoteShelf, key: string): Promise<void> {
  await discardEarlierForms(remote, key);
  const markers = remote.shelf
    .logs(key, 'end')
    .filter(({ store, name }) => isLasting(store) && !isUnsentRun(name.run));
  const subjectOf = ({ name }: Log) => `${name.run}/${name.mark}`;
  const sent = new Set(markers.filter(({ store }) => store === MIRROR).map(subjectOf));
  for (const marker of markers) {
    const { name } = marker;
    // As after the server's database was put back from a backup.
    const isForgotten =
      !name.mark && remote.records(key).some((each) => each.name.run === name.run);
    if (sent.has(subjectOf(marker)) && !isForgotten) continue;
    await remote.sendMarker(name);
    sent.add(subjectOf(marker));
  }
}

/** The server may have a discarded version as it was before its last edits. That goes with it. */
async function discardEarlierForms(remote: RemoteShelf, key: string): Promise<void> {
  const { shelf } = remote;
  for (const { name, revision } of remote.records(key, 'draft')) {
    const { tick } = parseRevision(revision);
    const isLater = (marker: Log) => {
      const [writer, count] = parseRevision(marker.name.mark).tick;
      return marker.name.run === name.run && writer === tick[0] && count > tick[1];
    };
    if (shelf.hasEnded(name.run, tick) || !shelf.logs(key, 'end').some(isLater)) continue;
    await markEnded(shelf, { key, run: name.run, store: 'indexedDB', tick });
  }
}
