import { DOCUMENT, inject, Injectable } from '@angular/core';
import { Lines } from '../data/lines';
import { Row } from '../grid-inputs';
import { Notices } from '../notices';
import { Cursor } from '../state/cursor';
import { writeClipboard } from '../text/clipboard';
import { Wording } from '../texts';
import { beyond, LIMITS } from './limits';
import { RangeCommands } from './range-commands';
import { injectTextContext } from './text-context';

/** Puts the range on the clipboard, as text and as a table. */
@Injectable()
export class Copying {
  private readonly lines = inject(Lines);
  private readonly cursor = inject(Cursor);
  private readonly ranges = inject(RangeCommands);
  private readonly notices = inject(Notices);
  private readonly wording = inject(Wording);
  private readonly context = injectTextContext();
  private readonly window = inject(DOCUMENT).defaultView;

  /**
   * Resolves to whether the clipboard has the cells.
   *
   * @param transfer That of a `copy` event, which needs no permission but cannot wait for rows.
   */
  async copy(transfer?: DataTransfer | null): Promise<boolean> {
    const range = this.cursor.range();
    const fields = range
      ? this.ranges.columnsIn(range.start, range.end).map(({ field }) => field)
      : [];
    if (!range || !fields.length) return false;
    let count = 0;
    const textsOf = (rows: readonly Row[]) => {
      count = rows.length * fields.length;
      return writeClipboard(fields, rows, this.context());
    };
    try {
      if ((range.bottom - range.top + 1) * fields.length > LIMITS.tooManyCells)
        throw beyond(this.wording, 'tooManyCells');
      const rows = this.lines.rows(range.top, range.bottom);
      if (transfer && Array.isArray(rows)) {
        const { plain, html } = textsOf(rows);
        transfer.setData('text/plain', plain);
        transfer.setData('text/html', html);
      } else await this.writeLater(Promise.resolve(rows).then(textsOf));
      this.notices.say(this.wording.texts().cellsCopied(this.wording.number(count)));
      return true;
    } catch (error) {
      this.notices.fail(error);
      return false;
    }
  }

  /** The request is made at once, while the browser still ties it to the person's action. */
  private async writeLater(texts: Promise<{ plain: string; html: string }>): Promise<void> {
    const blob = async (type: string, part: 'plain' | 'html') =>
      new Blob([(await texts)[part]], { type });
    const write = async () => {
      const item = {
        'text/plain': blob('text/plain', 'plain'),
        'text/html': blob('text/html', 'html'),
      };
      await (this.window as Window).navigator.clipboard.write([new ClipboardItem(item)]);
    };
    const [loaded, written] = await Promise.allSettled([texts, write()]);
    if (loaded.status === 'rejected') throw loaded.reason;
    if (written.status === 'rejected') throw new Error(this.wording.texts().clipboardRefused);
  }
}
