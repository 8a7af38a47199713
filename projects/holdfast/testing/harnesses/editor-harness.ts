import { BaseHarnessFilters, ComponentHarness, HarnessPredicate } from '@angular/cdk/testing';
import { indexOfText } from './index-of-text';

export interface EditorHarnessFilters extends BaseHarnessFilters {
  readonly label?: string | RegExp;
}

/** Works an `<hf-editor>` as a person would. */
export class EditorHarness extends ComponentHarness {
  static readonly hostSelector = 'hf-editor';

  private readonly control = this.locatorFor('input:not([aria-hidden]), select, textarea');
  private readonly dropdown = this.locatorForOptional('select');
  private readonly choices = this.locatorForAll('select > option, .hf-choices > label');
  private readonly boxes = this.locatorForAll('.hf-choices input');

  static with({ label, ...filters }: EditorHarnessFilters = {}): HarnessPredicate<EditorHarness> {
    return new HarnessPredicate(EditorHarness, filters).addOption(
      'label',
      label,
      (editor, wanted) => HarnessPredicate.stringMatches(editor.getLabel(), wanted),
    );
  }

  async getLabel(): Promise<string> {
    return (await this.locatorFor('.hf-label')()).text();
  }

  /** What the input shows. Of a dropdown or radio buttons the chosen label, and of several those joined by ", ". */
  async getText(): Promise<string> {
    const [choices, boxes] = [await this.choices(), await this.boxes()];
    if (!choices.length) return (await this.control()).getProperty<string>('value');
    const chosen: string[] = [];
    for (const [at, choice] of choices.entries()) {
      if (await (boxes[at]?.getProperty('checked') ?? choice.getProperty('selected')))
        chosen.push(await choice.text());
    }
    return chosen.join(', ');
  }

  /** Types in place of the text, and keeps the focus. */
  async setText(text: string): Promise<void> {
    const control = await this.control();
    await control.focus();
    await control.setInputValue(text);
    await control.dispatchEvent('input');
  }

  /** Chooses by label in a dropdown, among radio buttons or suggestions. Of several choices it switches one. */
  async choose(label: string): Promise<void> {
    const [dropdown, control] = [await this.dropdown(), await this.control()];
    const isSuggesting = (await control.getAttribute('role')) === 'combobox';
    if (isSuggesting) await this.setText(label);
    const choices = await (isSuggesting ? this.locatorForAll('[role=option]') : this.choices)();
    const index = await indexOfText(choices, label, `The editor "${await this.getLabel()}" offers`);
    if (dropdown) await dropdown.selectOptions(index);
    else await (isSuggesting ? choices : await this.boxes())[index].click();
  }

  async isChecked(): Promise<boolean> {
    return (await this.control()).getProperty<boolean>('checked');
  }

  /** Of a checkbox or a switch. */
  async toggle(): Promise<void> {
    await (await this.control()).click();
  }

  /** Moves the focus away, after which a message shows. */
  async leave(): Promise<void> {
    const control = await this.control();
    await control.blur();
    await (await this.host()).dispatchEvent('focusout');
  }

  /** Empty while none is shown. */
  async getMessage(): Promise<string> {
    return (await this.locatorFor('.hf-notes > .hf-message')()).text();
  }

  async isDisabled(): Promise<boolean> {
    return (await this.control()).getProperty<boolean>('disabled');
  }
}
