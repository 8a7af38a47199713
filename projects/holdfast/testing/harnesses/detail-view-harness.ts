import { ComponentHarness } from '@angular/cdk/testing';
import { EditorHarness } from './editor-harness';
import { indexOfText } from './index-of-text';

/** Works an `<hf-detail-view>` as a person would. Fields are named by their labels. */
export class DetailViewHarness extends ComponentHarness {
  static readonly hostSelector = 'hf-detail-view';

  private readonly actions = this.locatorForAll('.hf-view-actions > button');

  /** Those of child collections too. */
  getEditors(label?: string | RegExp): Promise<EditorHarness[]> {
    return this.locatorForAll(EditorHarness.with({ label }))();
  }

  getEditor(label: string | RegExp): Promise<EditorHarness> {
    return this.locatorFor(EditorHarness.with({ label }))();
  }

  /** Of a field that is only displayed. */
  async getDisplayedText(label: string): Promise<string> {
    const index = await indexOfText(
      await this.locatorForAll('dl > dt')(),
      label,
      'The detail view displays',
    );
    return (await this.locatorForAll('dl > dd')())[index].text();
  }

  async isEditing(): Promise<boolean> {
    return (await this.actions()).length > 1 || (await this.getEditors()).length > 0;
  }

  edit(): Promise<void> {
    return this.press(0, 1, 'Edit');
  }

  save(): Promise<void> {
    return this.press(0, 2, 'Save');
  }

  cancel(): Promise<void> {
    return this.press(1, 2, 'Cancel');
  }

  /** By place, since their names follow the language. */
  private async press(index: number, count: number, name: string): Promise<void> {
    const buttons = await this.actions();
    if (buttons.length !== count)
      throw new Error(`[holdfast] The detail view has no ${name} button now.`);
    await buttons[index].click();
  }
}
