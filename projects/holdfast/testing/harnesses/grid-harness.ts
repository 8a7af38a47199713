import { BaseHarnessFilters, HarnessPredicate, TestElement } from '@angular/cdk/testing';
import { CollectionHarness } from './collection-harness';
import { EditorHarness } from './editor-harness';
import { indexOfText } from './index-of-text';

/** Not those of a grid in a row's details. */
const OWN = ':scope > .hf-frame > .hf-stage > [role=grid]';
const HEADERS = `${OWN} > .hf-head [role=columnheader]:has(> .hf-heading)`;
const ROWS = `${OWN} > .hf-body > * > [role=row]:not(.hf-details)`;

/**
 * Works an `<hf-grid>` as a person would. Rows count from 0 on the page, and columns are named by
 * their headers. It sees what is rendered, so scroll to the rest.
 */
export class GridHarness extends CollectionHarness {
  static readonly hostSelector = 'hf-grid';

  private readonly table = this.locatorFor(OWN);

  static with({
    label,
    ...filters
  }: BaseHarnessFilters & {
    readonly label?: string | RegExp;
  } = {}): HarnessPredicate<GridHarness> {
    return new HarnessPredicate(GridHarness, filters).addOption(
      'label',
      label,
      async (grid, wanted) =>
        HarnessPredicate.stringMatches((await grid.table()).getAttribute('aria-label'), wanted),
    );
  }

  getHeaders(): Promise<string[]> {
    return this.textsOf(`${HEADERS} > .hf-heading`);
  }

  /** The texts of each rendered row's cells. A group's heading is one cell. */
  async getRows(): Promise<string[][]> {
    const lines = await Promise.all(
      (await this.locatorForAll(ROWS)()).map((row) => row.getAttribute('data-line')),
    );
    return Promise.all(
      lines.map((line) =>
        this.textsOf(`${ROWS}[data-line="${line}"] > :not([data-column="#gutter"]:not(.hf-wide))`),
      ),
    );
  }

  /** From the top, in the rendered rows. Groups' headings are left out. */
  async getColumnTexts(column: string): Promise<string[]> {
    return this.textsOf(`${ROWS}:not(.hf-group-row) > ${await this.cellsOf(column)}`);
  }

  async getCellText(row: number, column: string): Promise<string> {
    return (await this.cell(row, column)).text();
  }

  /** What a cell's marks say: what it was changed from, or what is wrong with it. */
  async getCellNote(row: number, column: string): Promise<string> {
    return (await (await this.cell(row, column)).getAttribute('title')) ?? '';
  }

  async getRowState(row: number): Promise<'unchanged' | 'added' | 'modified' | 'deleted'> {
    const state = await (await this.row(row)).getAttribute('data-state');
    return (state ?? 'unchanged') as 'unchanged';
  }

  async isRowSelected(row: number): Promise<boolean> {
    return (await (await this.row(row)).getAttribute('aria-selected')) === 'true';
  }

  /** Switches a row's box. */
  async selectRow(row: number): Promise<void> {
    const box = await this.locatorForOptional(
      `${ROWS}[data-line="${row}"] > * > hf-grid-gutter > [data-action=select]`,
    )();
    if (!box) throw new Error(`[holdfast] The grid shows no row ${row} that can be selected.`);
    await box.click();
  }

  /** Opens a cell's editor, or the dialog that has it, and leaves it open. */
  async edit(row: number, column: string): Promise<EditorHarness> {
    return this.openEditor(await this.cell(row, column), `"${column}" of row ${row}`, column);
  }

  async setCell(row: number, column: string, text: string): Promise<void> {
    await (await this.edit(row, column)).setText(text);
    await this.commitEdit();
  }

  /** Clicks a header: ascending, descending, off. */
  async sortBy(column: string): Promise<void> {
    await (await this.header(column)).click();
  }

  /** The new row's first editor is then open. */
  addRow(): Promise<void> {
    return this.pressTool('add');
  }

  /** With the other selected rows, if it is one of them. The first copy's editor is then open. */
  duplicateRow(row: number): Promise<void> {
    return this.command(row, 'duplicate');
  }

  /** With the other selected rows, if it is one of them. */
  deleteRow(row: number): Promise<void> {
    return this.command(row, 'delete');
  }

  private async command(row: number, icon: string): Promise<void> {
    await (await this.cell(row, (await this.getHeaders())[0])).click();
    await this.pressTool(icon);
  }

  private async row(row: number): Promise<TestElement> {
    const found = await this.locatorForOptional(`${ROWS}[data-line="${row}"]`)();
    if (found) return found;
    throw new Error(`[holdfast] The grid shows no row ${row}.`);
  }

  private async header(column: string): Promise<TestElement> {
    const index = await indexOfText(
      await this.locatorForAll(`${HEADERS} > .hf-heading`)(),
      column,
      'The grid shows',
    );
    return (await this.locatorForAll(HEADERS)())[index];
  }

  private async cellsOf(column: string): Promise<string> {
    return `[aria-colindex="${await (await this.header(column)).getAttribute('aria-colindex')}"]`;
  }

  private async cell(row: number, column: string): Promise<TestElement> {
    const cell = await this.locatorForOptional(
      `${ROWS}[data-line="${row}"] > ${await this.cellsOf(column)}`,
    )();
    if (cell) return cell;
    throw new Error(`[holdfast] The grid shows no row ${row} with a cell for "${column}".`);
  }
}
