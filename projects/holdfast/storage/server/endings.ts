import { markEnded } from '../records/ending';
import { Log } from '../records/log';
import { isUnsentRun, RecordName } from '../records/record-name';
import { isLasting, MIRROR } from '../records/store-choice';
import { RemoteShelf } from './remote-shelf';
import { Rescue } from './rescue';
import { parseRevision } from './revision';

/** The end markers of a task that the server has not had, those of versions first. */
export function unsentMarkers(remote: RemoteShelf, key: string): RecordName[] {
  const markers = remote.shelf
    .logs(key, 'end')
    .filter(({ store, name }) => isLasting(store) && !isUnsentRun(name.run));
  const subjectOf = ({ name }: Log) => `${name.run}/${name.mark}`;
  const sent = new Set(markers.filter(({ store }) => store === MIRROR).map(subjectOf));
  const listedRuns = new Set(remote.records(key).map(({ name }) => name.run));
  // As after the server's database was put back from a backup.
  const isForgotten = ({ name }: Log) => !name.mark && listedRuns.has(name.run);
  const unsent = markers.filter((marker) => !sent.has(subjectOf(marker)) || isForgotten(marker));
  const distinct = new Map(unsent.map((marker) => [subjectOf(marker), marker.name]));
  return [...distinct.values()].sort((a, b) => Number(!a.mark) - Number(!b.mark));
}

/**
 * Tells the server which runs of a task have finished here, and which versions are discarded.
 * Resolves to false when one has to wait for another pass.
 */
export async function sendEndings(remote: RemoteShelf, rescue: Rescue, key: string) {
  await discardEarlierForms(remote, key);
  let isWhole = true;
  for (const name of unsentMarkers(remote, key)) {
    if (name.mark) await remote.sendDiscard(name);
    else isWhole = (await endRun(remote, rescue, name)) && isWhole;
  }
  return isWhole;
}

/** The server deletes all of a run that ends, so what the person had not seen is moved out first. */
async function endRun(remote: RemoteShelf, rescue: Rescue, marker: RecordName): Promise<boolean> {
  const { key, run } = marker;
  const listed = remote.records(key).filter(({ name }) => name.run === run);
  if (!(await rescue.moveUnseenWork(key, run, listed))) return false;
  return remote.sendEnd(marker, remote.shelf.ends.isErased(run) ? undefined : listed);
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
    if (shelf.ends.wasSeen(name.run, tick) || !shelf.logs(key, 'end').some(isLater)) continue;
    await markEnded(shelf, key, { run: name.run, store: 'indexedDB', tick });
  }
}
