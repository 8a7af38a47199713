import { ComponentHarness, TestElement, TestKey } from '@angular/cdk/testing';
import { EditorHarness } from './editor-harness';

/** What a grid and a tree have in common. Buttons are found by their icons, so in any language. */
export abstract class CollectionHarness extends ComponentHarness {
  /** The editor that is open in a cell or a node, or the first of several. */
  getEditor(): Promise<EditorHarness | null> {
    return this.locatorForOptional(EditorHarness.with({ ancestor: '.hf-editing' }))();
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

  protected async openEditor(element: TestElement, name: string): Promise<EditorHarness> {
    await element.click();
    await element.sendKeys(TestKey.F2);
    const editor = await this.locatorForOptional(
      EditorHarness.with({ ancestor: '.hf-active.hf-editing, .hf-active.hf-editor-cell' }),
    )();
    if (editor) return editor;
    throw new Error(`[holdfast] ${name} cannot be edited in place.`);
  }

  /** Closes the open editor with Enter. */
  protected async closeEditor(): Promise<void> {
    await (
      await this.locatorFor(
        '.hf-editing :is(input, select, textarea):not([aria-hidden], [data-action])',
      )()
    ).sendKeys(TestKey.ENTER);
  }
}
