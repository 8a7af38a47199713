import { inject, InjectionToken } from '@angular/core';
import { ɵLocalization } from 'ngx-holdfast';
import { injectWording, Wording } from 'ngx-holdfast/collection';

const ENGLISH = {
  addNode: 'Add',
  addChild: 'Add inside',
  rename: 'Rename',
  indent: 'Move into the one above',
  outdent: 'Move out',
  unnamed: '(No name)',
  noNodes: 'There is nothing here.',
  stateChanged: 'Changed',
  stateMoved: 'Moved',
  childrenFailed: 'It could not be loaded.',
  searchFailed: 'Only what is loaded was searched.',
  moreMatches: 'There may be more. Search for something longer.',
  changeCount: (count: string) => `Changes: ${count}`,
  nodesDeleted: (count: string) => `Deleted: ${count}`,
  movedInto: (parent: string, place: string) => `Moved into ${parent}, to place ${place}.`,
  movedToTop: (place: string) => `Moved to the top level, to place ${place}.`,
  cannotMove: 'It cannot go there.',
  keyTaken: (key: string) => `Something with the key ${key} is here already.`,
  misplaced: 'Its place no longer exists. Move it, or delete it.',
};

export type TreeTexts = typeof ENGLISH;

export const WORDING = new InjectionToken<Wording<TreeTexts>>('Holdfast tree texts', {
  factory: () => injectWording(inject(ɵLocalization).textsOf(ENGLISH)),
});
