import { Workspace } from '../tasks/workspace';

/** Loads the keys again, and rewrites the current user's drafts under the first of them. */
export async function rekey(workspace: Workspace): Promise<void> {
  const { catalog, synchronizer } = workspace.scope;
  const { shelf } = catalog;
  await synchronizer.sync();
  await shelf.framing.load();
  for (const key of shelf.keys()) {
    for (const log of shelf.logs(key, 'draft', 'tail', 'file')) log.outdated = true;
  }
  await shelf.reloadKeys();
  for (const { journal } of workspace.tasks.values()) if (journal?.log) journal.requestSnapshot();
  await workspace.flush();
  // Twice: the first pass writes the new records, and the second removes what they replace.
  for (let pass = 0; pass < 2; pass++) {
    void synchronizer.sync();
    await synchronizer.settled();
  }
}
