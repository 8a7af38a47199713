import { setTimeout } from 'node:timers/promises';
import { withBrowser } from '../../harness/browser.mjs';
import { buildApplication } from '../../harness/build.mjs';
import { takeTurns } from '../../harness/rounds.mjs';

const ROUNDS = 9;
const TEXT = 'typed by a person, 20';
const KEYSTROKE_MS = 50;
const CONTENDERS = ['holdfast', 'formly'];

/** What a real key costs the main thread in a generated form, up to its painted frame and its write. */
export function measureKeystroke() {
  const folder = buildApplication('forms/page/main.ts');
  return withBrowser(async (newOrigin) => {
    const turns = {};
    for (const name of CONTENDERS) {
      for (const fields of [10, 500]) {
        const tab = await (await newOrigin(folder))();
        await tab.call('start', name, fields);
        turns[`${name} ${fields}`] = () => takeTurn(tab, name);
        await takeTurn(tab, name);
        await tab.heap();
      }
    }
    const results = await takeTurns(ROUNDS, turns);
    const row = (fields, beside, other, atMost) => ({
      measure: `Keystroke in ${fields} fields`,
      unit: 'ms',
      figure: results[`holdfast ${fields}`].time,
      beside,
      peer: results[other].time,
      atMost,
    });
    return [
      row(500, '10 fields', 'holdfast 10', 2),
      row(500, 'ngx-formly', 'formly 500', 1),
      row(10, 'ngx-formly', 'formly 10'),
    ];
  });
}

async function takeTurn(tab, name) {
  const { page } = tab;
  const input = page.locator('input').nth(5);
  await page.bringToFront();
  await input.clear();
  await setTimeout(KEYSTROKE_MS);
  const before = await tab.threadTime();
  for (const key of TEXT) {
    await page.keyboard.press(key);
    await setTimeout(KEYSTROKE_MS);
  }
  const time = ((await tab.threadTime()) - before) / TEXT.length;
  await input.blur();
  if ((await tab.call('read', 'field5')) !== TEXT) throw new Error(`${name} missed a key.`);
  return { time };
}
