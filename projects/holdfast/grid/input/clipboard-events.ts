import { DestroyRef, Directive, DOCUMENT, inject } from '@angular/core';
import { Copying } from '../commands/copying';
import { Pasting } from '../commands/pasting';
import { RangeCommands } from '../commands/range-commands';
import { Cursor } from '../state/cursor';
import { Focus } from '../view/focus';

/** Copy, cut and paste while a cell has the focus. */
@Directive({ selector: '[hfGridClipboard]' })
export class ClipboardEvents {
  constructor() {
    const [focus, cursor, ranges] = [inject(Focus), inject(Cursor), inject(RangeCommands)];
    const [copying, pasting, document] = [inject(Copying), inject(Pasting), inject(DOCUMENT)];
    const listener = (event: ClipboardEvent) => {
      const [{ type, clipboardData }, range] = [event, cursor.range()];
      if (!focus.isOnCell() || (type !== 'paste' && !range)) return;
      event.preventDefault();
      if (type === 'paste') {
        // A picture has no text, and must not empty the cell.
        if (clipboardData?.types.includes('text/plain'))
          void pasting.paste(clipboardData.getData('text/plain'));
      } else {
        void copying.copy(clipboardData).then((isCopied) => {
          if (isCopied && type === 'cut' && cursor.range() === range) void ranges.clear();
        });
      }
    };
    // Outside an input, browsers send these to the text selection, which may be anywhere.
    for (const type of ['copy', 'cut', 'paste'] as const) {
      document.addEventListener(type, listener, true);
      inject(DestroyRef).onDestroy(() => document.removeEventListener(type, listener, true));
    }
  }
}
