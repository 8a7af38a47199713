import { ComponentHarness, TestElement, TestKey } from '@angular/cdk/testing';
import { EditorHarness, EditorHarnessFilters } from './editor-harness';

const DIALOG = 'hf-row-dialog > dialog';

/** What a grid and a tree have in common. Buttons are found by their icons, so in any language. */
export abstract class CollectionHarness extends ComponentHarness {
  /** An editor that is open in a cell, a node or the dialog: the one with this label, or the first. */
  getEditor(label?: string | RegExp): Promise<EditorHarness | null> {
    const ancestor = `.hf-editing, ${DIALOG}`;
    return this.locatorForOptional(EditorHarness.with({ label, ancestor }))();
  }

  /** Closes the open editor with Enter, or the dialog with OK, which it refuses for an invalid row. */
  commitEdit(): Promise<void> {
    return this.closeEditor(TestKey.ENTER, '.hf-primary');
  }

  /** Takes back what was typed, with Escape or the dialog's Cancel. */
  cancelEdit(): Promise<void> {
    return this.closeEditor(TestKey.ESCAPE, ':not(.hf-primary)');
  }

  async search(text: string): Promise<void> {
    const box = await this.locatorFor('.hf-toolbar > hf-search-box input')();
    await box.setInputValue(text);
    await box.dispatchEvent('input');
    await box.sendKeys(TestKey.ENTER);
  }

  undo(): Promise<void> {
    return this.pressTool('undo');
  }

  redo(): Promise<void> {
    return this.pressTool('redo');
  }

  async save(): Promise<void> {
    await (await this.locatorFor('.hf-toolbar .hf-primary')()).click();
  }

  /** What is shown above the rows: failures, and why a save was refused. */
  async getAlerts(): Promise<string[]> {
    return this.textsOf('.hf-banners [role=alert]');
  }

  protected async pressTool(icon: string): Promise<void> {
    await (await this.locatorFor(`.hf-toolbar button:has(> [data-icon=${icon}])`)()).click();
  }

  protected async textsOf(selector: string): Promise<string[]> {
    return Promise.all((await this.locatorForAll(selector)()).map((element) => element.text()));
  }

  /** @param label Of the editor to give, if the dialog opens. */
  protected async openEditor(
    element: TestElement,
    name: string,
    label?: string,
  ): Promise<EditorHarness> {
    await element.click();
    await element.sendKeys(TestKey.F2);
    const find = (filters: EditorHarnessFilters) =>
      this.locatorForOptional(EditorHarness.with(filters))();
    const editor =
      (await find({ ancestor: '.hf-active.hf-editing, .hf-active.hf-editor-cell' })) ??
      (await find({ ancestor: DIALOG, label }));
    if (editor) return editor;
    throw new Error(`[holdfast] ${name} cannot be edited.`);
  }

  private async closeEditor(key: TestKey, button: string): Promise<void> {
    const inDialog = await this.locatorForOptional(`${DIALOG} > .hf-tool-group > ${button}`)();
    if (inDialog) return inDialog.click();
    const control = await this.locatorForOptional(
      '.hf-editing hf-editor :is(input, select, textarea):not([aria-hidden])',
    )();
    if (!control) throw new Error('[holdfast] No editor is open.');
    await control.sendKeys(key);
  }
}
