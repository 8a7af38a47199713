import { Shelf } from '../records/shelf';
import { MIRROR } from '../records/store-choice';
import { assertReadable } from './slots';
import { Workspace } from './workspace';

/** The runs whose end the server has not heard of. It would keep the work that nobody had seen. */
function runsEndingOnServer(shelf: Shelf, key: string): string[] {
  if (!shelf.environment.stores[MIRROR]) return [];
  const markers = shelf.logs(key, 'end').filter(({ name }) => !name.mark);
  const sent = new Set(markers.filter(({ store }) => store === MIRROR).map(({ name }) => name.run));
  return markers.map(({ name }) => name.run).filter((run) => !sent.has(run));
}

/** Ends and removes all that is stored for the current user, readable or not. */
export async function purgeDrafts(workspace: Workspace): Promise<void> {
  const { scope, catalog, tasks } = workspace;
  const { shelf } = catalog;
  const dataOf = (key: string) => shelf.logs(key, 'draft', 'tail', 'file');
  const endKnown = () =>
    [...new Set([...shelf.keys(), ...tasks.keys()])].map((key) => {
      const task = scope === workspace.scope ? tasks.get(key) : undefined;
      const stores = new Map(dataOf(key).map(({ name, store }) => [name.run, store]));
      for (const run of runsEndingOnServer(shelf, key)) stores.set(run, 'indexedDB');
      if (task?.journal) stores.set(task.journal.run, task.settings.store);
      const erasures = [...stores]
        .filter(([run]) => !shelf.ends.isErased(run))
        .map(([run, store]) => ({ run, store: store === MIRROR ? 'indexedDB' : store }));
      return workspace.end(scope, key, erasures);
    });
  // First what is known, so that it leaves the screen at once, and then what a fresh read finds.
  const known = endKnown();
  await workspace.eraseClosing();
  await scope.synchronizer.sync();
  await Promise.all([...known, ...endKnown()]);
  assertReadable(catalog);
  await Promise.all(
    shelf
      .keys()
      .flatMap(dataOf)
      .map((log) => shelf.remove(log)),
  );
}
