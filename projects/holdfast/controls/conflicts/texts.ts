export const CONFLICT_TEXTS = {
  conflictsTitle: 'Someone else has changed this meanwhile',
  myVersion: 'Your version',
  theirVersion: 'Their version',
  keepMine: 'Keep mine',
  useTheirs: 'Use theirs',
  deletedByThem: 'You changed this row, but it has been deleted.',
  deletedByMe: 'You deleted this row, but it has been changed.',
  addAgain: 'Add it again',
  dropMyChanges: 'Discard my changes',
  deleteAnyway: 'Delete it anyway',
  keepRow: 'Keep the row',
  conflictsResolved: 'All conflicts are resolved. Save again.',
};

export type ConflictTexts = typeof CONFLICT_TEXTS;
