import { inject, Signal } from '@angular/core';
import { ɵLocalization } from 'ngx-holdfast';

const ENGLISH = {
  dragHint: 'Press Space to pick up.',
  dragKeys:
    'Choose a place with the arrow keys, and another list with Tab. Enter drops, and Escape cancels.',
  draggedItems: (count: string) => `Items: ${count}`,
  pickedUp: (item: string) => `Picked up: ${item}.`,
  dropBefore: (item: string) => `Before ${item}`,
  dropAfter: (item: string) => `After ${item}`,
  dropInside: (item: string) => `Into ${item}`,
  dropUnnamed: 'this list',
  dropped: (item: string, place: string) => `Dropped: ${item}. ${place}.`,
  droppedCopy: (item: string, place: string) => `Copied: ${item}. ${place}.`,
  dragCancelled: 'Nothing was dropped.',
  dropRefused: 'It cannot be dropped there.',
};

export type DragTexts = typeof ENGLISH;

export function injectDragTexts(): Signal<DragTexts> {
  return inject(ɵLocalization).textsOf(ENGLISH);
}
