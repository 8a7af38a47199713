import { press } from './input.ts';
import { eventually } from './showcase.ts';

/** The page's outer grid, once it shows rows. */
export async function gridOf(page) {
  const table = page.getByRole('grid').first();
  const cell = (line, column) =>
    table.locator(`:scope > * > * > [data-line="${line}"] > [data-column="${column}"]`);
  const isLoaded = () => eventually(() => table.getAttribute('aria-busy'), null);
  await table.getByRole('gridcell').first().waitFor();
  await isLoaded();
  return {
    table,
    cell,
    isLoaded,
    header: (name) => table.getByRole('columnheader', { name, exact: true }),
    /** As a person does: a click, the keys with no pause, and Enter. */
    async type(line, column, text) {
      await cell(line, column).click();
      await page.keyboard.type(text);
      await page.keyboard.press('Enter');
    },
    keys: (...keys) => press(page, ...keys),
  };
}
