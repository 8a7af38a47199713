import { withBrowser } from '../../harness/browser.mjs';
import { buildApplication } from '../../harness/build.mjs';
import { takeTurns } from '../../harness/rounds.mjs';

const ROUNDS = 3;
const [FEW, MANY] = [1000, 10_000];

/** A column of numbers pasted over 100,000 rows, and undone. AG Grid Community has no clipboard. */
export function measurePaste() {
  const folder = buildApplication('grid/page/main.ts');
  return withBrowser(async (newOrigin) => {
    const turn = (count) => async () => {
      const tab = await (await newOrigin(folder))();
      await tab.call('makeRows', 100_000);
      await tab.call('start', 'holdfast');
      await tab.call('show', await tab.call('firstIds', {}));
      await tab.page.locator('[data-line="0"] > [data-column=Quantity]').click();
      const [paste, undo] = [await tab.call('paste', count), await tab.call('undo')];
      await tab.close();
      return { paste: paste.time, undo: undo.time };
    };
    const { few, many } = await takeTurns(ROUNDS, { few: turn(FEW), many: turn(MANY) });
    return [
      {
        measure: 'Paste 10,000 rows',
        figure: many.paste,
        beside: '1,000 rows',
        peer: few.paste,
        atMost: 15,
      },
      { measure: 'Undo it', figure: many.undo, beside: 'the paste', peer: many.paste, under: 1 },
    ].map((row) => ({ ...row, unit: 'ms' }));
  });
}
