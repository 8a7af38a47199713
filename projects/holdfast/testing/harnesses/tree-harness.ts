import { BaseHarnessFilters, HarnessPredicate, TestElement } from '@angular/cdk/testing';
import { CollectionHarness } from './collection-harness';
import { EditorHarness } from './editor-harness';
import { indexOfText } from './index-of-text';

const NAMED = '[role=treeitem]:has(> .hf-name)';

export interface TreeNodeState {
  readonly text: string;
  /** From 1. */
  readonly level: number;
  /** Absent for a node that has no children. */
  readonly expanded?: boolean;
  /** Also whether its box is checked. */
  readonly selected: boolean | 'mixed';
}

/** Works an `<hf-tree>` as a person would. Nodes are named by their text. It sees what is rendered. */
export class TreeHarness extends CollectionHarness {
  static readonly hostSelector = 'hf-tree';

  private readonly names = this.locatorForAll(`${NAMED} > .hf-name`);

  static with({
    label,
    ...filters
  }: BaseHarnessFilters & {
    readonly label?: string | RegExp;
  } = {}): HarnessPredicate<TreeHarness> {
    return new HarnessPredicate(TreeHarness, filters).addOption(
      'label',
      label,
      async (tree, wanted) =>
        HarnessPredicate.stringMatches(
          (await tree.locatorFor('[role=tree]')()).getAttribute('aria-label'),
          wanted,
        ),
    );
  }

  /** Without one that is being renamed. */
  async getNodes(): Promise<TreeNodeState[]> {
    const names = await this.names();
    const describe = async (item: TestElement, at: number): Promise<TreeNodeState> => {
      const [level, expanded, selected, checked] = await Promise.all(
        ['level', 'expanded', 'selected', 'checked'].map((name) =>
          item.getAttribute(`aria-${name}`),
        ),
      );
      return {
        text: await names[at].text(),
        level: Number(level),
        selected: checked === 'mixed' ? checked : (checked ?? selected) === 'true',
        ...(expanded && { expanded: expanded === 'true' }),
      };
    };
    return Promise.all((await this.locatorForAll(NAMED)()).map(describe));
  }

  /** Opens or closes a node. */
  async toggle(text: string): Promise<void> {
    await (await this.part(text, '> [data-action=open]')).click();
  }

  expandAll(): Promise<void> {
    return this.pressTool('expand');
  }

  collapseAll(): Promise<void> {
    return this.pressTool('collapse');
  }

  /** Selects a node, or switches its box. */
  async select(text: string): Promise<void> {
    const hasBoxes = await this.locatorForOptional('[data-action=check]')();
    await (await this.part(text, hasBoxes ? '> [data-action=check]' : '')).click();
  }

  /** Opens the editor of a node's name, and leaves it open. */
  async edit(text: string): Promise<EditorHarness> {
    return this.openEditor(await this.part(text), `"${text}"`);
  }

  async rename(text: string, name: string): Promise<void> {
    await (await this.edit(text)).setText(name);
    await this.commitEdit();
  }

  addAfter(sibling: string, name: string): Promise<void> {
    return this.add(sibling, 'add', name);
  }

  addInside(parent: string, name: string): Promise<void> {
    return this.add(parent, 'addInside', name);
  }

  delete(text: string): Promise<void> {
    return this.command(text, 'delete');
  }

  /** One step: among its siblings, into the node above, or out of its parent. */
  move(text: string, way: 'up' | 'down' | 'in' | 'out'): Promise<void> {
    return this.command(
      text,
      { up: 'ascending', down: 'descending', in: 'indent', out: 'outdent' }[way],
    );
  }

  private async add(text: string, icon: string, name: string): Promise<void> {
    await this.command(text, icon);
    const editor = await this.getEditor();
    if (!editor) throw new Error(`[holdfast] The tree has added nothing at "${text}".`);
    await editor.setText(name);
    await this.commitEdit();
  }

  private async command(text: string, icon: string): Promise<void> {
    await (await this.part(text)).click();
    await this.pressTool(icon);
  }

  private async part(text: string, selector = ''): Promise<TestElement> {
    const index = await indexOfText(await this.names(), text, 'The tree shows');
    return (await this.locatorForAll(`${NAMED} ${selector}`)())[index];
  }
}
