import fc from 'fast-check';
import { defineModel } from 'ngx-holdfast/model';
import { flatTree, lazyTree, nestedTree } from 'ngx-holdfast/tree';
import { button, type, until, useApplications } from '../../spec-support/application';
import { pressKey } from '../../spec-support/keys';
import { dragTo, grab, pointOf } from '../../spec-support/pointer';
import {
  drawingOf,
  FOLDER,
  folders,
  loaderOf,
  PLACES,
  showTree,
  openTree,
} from '../../spec-support/tree-page';

const WHOLE = 'fruit(apple citrus(lemon lime)) nuts(almond) salt';
const NAMED = defineModel({
  name: 'Named',
  key: 'Id',
  fields: { Id: { kind: 'integer', generated: true }, Name: { kind: 'text', required: true } },
});
const nest = (rows, parent = null) =>
  rows
    .filter(({ Parent }) => Parent === parent)
    .map(({ Id, Name }) => ({ Id, Name, Inside: nest(rows, Id) }));
const draw = (nodes) =>
  nodes.map(({ Name, Inside }) => Name + (Inside.length ? `(${draw(Inside)})` : '')).join(' ');

describe('editing a tree', () => {
  const browser = useApplications();

  it('renames, cancels, and undoes at the node', async () => {
    const { page, tree } = await openTree({ expanded: true });
    await page.click('lime', { detail: 2 });
    await (await tree.getEditor()).setText('Lime');
    await tree.commitEdit();
    await (await tree.edit('Lime')).setText('other');
    await tree.cancelEdit();
    expect([page.focused(), page.changes().modified.map(({ changes }) => changes)]).toEqual([
      'Lime',
      [{ Name: 'Lime' }],
    ]);
    await tree.collapseAll();
    await page.keys('Control+z');
    expect([page.focused(), page.pending()]).toEqual(['lime', 0]);
  });

  it("edits the other fields with the model's editors, but not the node's place", async () => {
    const { page, tree } = await openTree();
    await page.click('salt');
    await page.keys('Shift+F2');
    const inputs = [...page.element.querySelectorAll('dialog input')];
    await (await tree.getEditor('Size')).setText('7');
    await tree.commitEdit();
    expect([inputs.length, page.changes().modified[0].changes, page.focused()]).toEqual([
      2,
      { Size: 7 },
      'salt',
    ]);
  });

  it('deletes a branch children first, loading it if need be, and goes to the next node', async () => {
    const { page, tree } = await openTree({ source: lazyTree(loaderOf(folders()), PLACES) });
    await tree.delete('fruit');
    await until(() => page.focused() === 'nuts');
    expect(page.changes().deleted.map(({ original }) => original.Name)).toEqual([
      'lime',
      'lemon',
      'citrus',
      'apple',
      'fruit',
    ]);
    await tree.undo();
    expect([await drawingOf(tree), page.focused()]).toEqual(['fruit nuts salt', 'fruit']);
  });

  for (const kind of ['flat', 'nested']) {
    it(`saves what it shows into ${kind} arrays`, async () => {
      const [rows, roots] = [folders(), nest(folders())];
      const source =
        kind === 'flat'
          ? flatTree(FOLDER, rows, PLACES)
          : nestedTree(NAMED, roots, { children: 'Inside' });
      const { page, tree } = await openTree({ source, expanded: true });
      await tree.addAfter('apple', 'berries');
      await tree.addInside('berries', 'sloe');
      for (const way of ['out', 'up', 'in']) await tree.move('lemon', way);
      await tree.delete('nuts');
      await tree.move('salt', 'up');
      const wanted = 'salt fruit(apple berries(sloe lemon) citrus(lime))';
      expect([await drawingOf(tree), page.pending()]).toEqual([wanted, 6]);
      await tree.save();
      const saved = kind === 'flat' ? nest(rows.toSorted((a, b) => a.Place - b.Place)) : roots;
      expect([draw(saved), await drawingOf(tree), page.pending()]).toEqual([wanted, wanted, 0]);
      expect(saved[1].Inside[1]).toEqual({
        Id: 9,
        Name: 'berries',
        Inside: [jasmine.objectContaining({ Id: 10 }), { Id: 4, Name: 'lemon', Inside: [] }],
      });
    });
  }

  it('adds, moves, deletes and saves by key', async () => {
    const rows = folders('a b c');
    const { page, tree } = await openTree({ rows });
    await page.click('a');
    for (const [key, name] of [
      ['Control+Enter', 'after'],
      ['Control+Shift+Enter', 'inside'],
    ]) {
      await page.keys(key);
      type(document.activeElement, name);
      await page.keys('Enter');
    }
    await page.click('b');
    await page.keys('Delete', 'Alt+Shift+ArrowUp', 'Alt+Shift+ArrowRight');
    expect(await drawingOf(tree)).toBe('a(c) after(inside)');
    await page.keys('Alt+Shift+ArrowLeft', 'Alt+Shift+ArrowDown', 'Control+s');
    expect(draw(nest(rows.toSorted((a, b) => a.Place - b.Place)))).toBe('a after(inside) c');
  });

  it('closes its editor, and neither undoes, reverts nor saves, once it is read-only', async () => {
    const { page, tree } = await openTree();
    await (await tree.edit('salt')).setText('Salt');
    await page.set({ readOnly: true });
    expect([await tree.getEditor(), button('Revert all')]).toEqual([null, undefined]);
    await page.click('nuts');
    for (const key of ['Control+z', 'Control+s']) {
      await page.keys(key);
      expect(page.pending()).withContext(key).toBe(1);
    }
  });

  it('changes one row for a move, and none once it is moved back', async () => {
    const { page, tree } = await openTree({ expanded: true });
    await tree.move('citrus', 'out');
    expect(page.changes().modified.map(({ key, changes }) => [key.Id, changes])).toEqual([
      [3, { Parent: null, Place: 2 }],
    ]);
    await page.shows('Moved to the top level, to place 2.');
    await tree.move('citrus', 'in');
    expect([await drawingOf(tree), page.pending()]).toEqual([WHOLE, 0]);
  });

  it('makes room among whole-numbered positions', async () => {
    const fields = {
      Id: { kind: 'integer' },
      Name: { kind: 'text' },
      Parent: { kind: 'integer' },
      Place: { kind: 'integer', min: 1 },
    };
    const rows = folders('a b c d');
    const { tree } = await openTree({
      source: flatTree(defineModel({ name: 'Whole', key: 'Id', fields }), rows, PLACES),
    });
    await tree.move('c', 'up');
    await tree.move('c', 'up');
    await tree.save();
    expect(rows.map(({ Place }) => Place)).toEqual([2, 3, 1, 4]);
  });

  it('keeps to what a parent may hold, and changes nothing when read-only', async () => {
    const { page, tree } = await openTree({
      expanded: true,
      canHold: (parent) => parent?.Name !== 'nuts',
    });
    await page.click('salt');
    await page.keys('Alt+Shift+ArrowRight');
    await dragTo(page.item('salt'), page.item('almond'), 0.9);
    expect(await drawingOf(tree)).toBe('fruit(apple citrus(lemon lime)) nuts(almond(salt))');
    await page.set({ readOnly: true });
    await page.keys('F2', 'Delete', 'Control+Enter', 'Alt+Shift+ArrowLeft');
    expect([page.pending(), page.editor(), button('Save', page.element)]).toEqual([
      1,
      null,
      undefined,
    ]);
  });

  it('refuses to save an invalid node, and leads to it', async () => {
    const send = jasmine.createSpy().and.resolveTo();
    const { page, tree } = await openTree({ expanded: true, send });
    await tree.rename('lime', '');
    await tree.collapseAll();
    await tree.save();
    expect([document.activeElement, send.calls.count()]).toEqual([page.editor(), 0]);
    await (await tree.getEditor()).setText('Lime');
    await tree.commitEdit();
    await tree.save();
    expect(send.calls.argsFor(0)[0].modified[0].changes).toEqual({ Name: 'Lime' });
  });

  it('shows a moved node at the top, and saves nothing, when the source has made that a loop', async () => {
    const rows = folders('a b');
    const { page, tree } = await openTree({ rows, expanded: true });
    await tree.move('b', 'in');
    rows[0].Parent = 2;
    page.component.refresh();
    await tree.save();
    await page.shows('b: Its place no longer exists.');
    expect([await drawingOf(tree), rows[1].Parent]).toEqual(['b(a)', null]);
  });

  it('comes back with its edits, history, editor, expansion, selection and scroll position', async () => {
    const rows = folders(`top(${Array.from({ length: 300 }, (_, at) => `n${at}`).join(' ')})`);
    const options = { source: lazyTree(loaderOf(rows), PLACES), task: 'folders' };
    let page = await showTree(await browser.start(), options);
    await page.click('top');
    await page.keys('ArrowRight');
    await page.scroll(3200);
    await page.click('n105');
    await page.keys('Alt+Shift+ArrowUp', 'F2');
    type(document.activeElement, 'Half a na');
    page = await showTree(await page.app.reload(), options);
    await until(() => page.editor());
    expect([
      page.editor().value,
      document.activeElement,
      page.list.scrollTop,
      page.component.selected().keys,
    ]).toEqual(['Half a na', page.editor(), 3200, [107]]);
    expect(await browser.storedText()).not.toContain('n104');
    await page.keys('Escape', 'Control+z');
    expect([page.pending(), page.app.tasks.isDirty()]).toEqual([0, false]);
  });

  describe('by dragging', () => {
    it('drops before, after and inside, each as one undo step', async () => {
      const { page, tree } = await openTree({ expanded: true });
      await dragTo(page.item('salt'), page.item('apple'), 0.1);
      await dragTo(page.item('nuts'), page.item('lemon'), 0.9);
      await dragTo(page.item('apple'), page.item('lime'));
      expect([await drawingOf(tree), page.focused()]).toEqual([
        'fruit(salt citrus(lemon nuts(almond) lime(apple)))',
        'apple',
      ]);
      await page.keys('Control+z', 'Control+z', 'Control+z');
      expect([await drawingOf(tree), page.pending()]).toEqual([WHOLE, 0]);
    });

    it('refuses a drop on its own descendant', async () => {
      const { page, tree } = await openTree({ expanded: true });
      for (const down of [0.1, 0.5, 0.9])
        await dragTo(page.item('fruit'), page.item('lemon'), down);
      expect([await drawingOf(tree), page.component.changes().canUndo()]).toEqual([WHOLE, false]);
    });

    it('takes the selected nodes along, and copies whole branches with Ctrl', async () => {
      const { page, tree } = await openTree({ expanded: true, selection: 'multiple' });
      for (const name of ['lemon', 'citrus', 'almond']) await page.click(name, { ctrlKey: true });
      const hand = await grab(page.item('almond'));
      await hand.moveTo(page.item('salt'));
      await hand.release({ ctrlKey: true });
      expect([await drawingOf(tree), page.changes().added.length]).toEqual([
        `${WHOLE}(citrus(lemon lime) almond)`,
        4,
      ]);
    });

    it('opens a node that is hovered over, and loads it for the drop', async () => {
      const { page } = await openTree({ source: lazyTree(loaderOf(folders()), PLACES) });
      const hand = await grab(page.item('salt'));
      await hand.moveTo(page.item('fruit'));
      await until(() => page.item('citrus'));
      await hand.moveTo(page.item('citrus'));
      await hand.release();
      await until(() => page.drawing() === 'fruit(apple citrus(lemon lime salt)) nuts');
      expect(page.pending()).toBe(1);
    });

    it('scrolls at the edge, and counts the nodes that are not rendered', async () => {
      const { page } = await openTree({
        rows: folders(Array.from({ length: 300 }, (_, at) => at + 1).join(' ')),
      });
      await page.scroll(97 * 32);
      await dragTo(page.item('100'), page.item('103'), 0.9);
      expect(page.names().join(' ')).toContain('99 101 102 103 100 104');
      const hand = await grab(page.item('100'));
      await hand.moveTo(pointOf(page.list, 0.99));
      await until(() => page.item('140'));
      await hand.moveTo(page.item('130'), 0.1);
      await hand.release();
      expect(page.names().join(' ')).toContain('129 100 130');
    });

    it('goes by keyboard through every place, and Escape cancels', async () => {
      const { page, tree } = await openTree({ rows: folders('a(b) c') });
      await page.click('c');
      await page.keys('Alt+Enter', 'ArrowUp', 'ArrowRight', 'ArrowDown', 'Escape');
      expect(page.pending()).toBe(0);
      const reached = [];
      for (let steps = 1; steps <= 4; steps++) {
        await page.click('c');
        await page.keys('Alt+Enter', ...Array(steps).fill('ArrowUp'), 'Enter');
        await tree.expandAll();
        reached.push(await drawingOf(tree));
        await page.keys('Control+z');
      }
      expect(reached).toEqual(['a(b c)', 'a(b(c))', 'a(c b)', 'a(b c)']);
    });
  });

  it('neither loses nor doubles a node, nor makes a cycle, in any run of moves and undos', async () => {
    const drawing = 'a(b(c d) e) f(g) h';
    const names = drawing.match(/\w/g);
    const step = fc.oneof(
      fc.record({
        key: fc.constantFrom(
          'Control+z',
          'Control+y',
          ...['Up', 'Down', 'Left', 'Right'].map((way) => `Alt+Shift+Arrow${way}`),
        ),
        at: fc.constantFrom(...names),
      }),
      fc.record({
        at: fc.constantFrom(...names),
        to: fc.constantFrom(...names),
        down: fc.constantFrom(0.1, 0.5, 0.9),
      }),
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(step, { minLength: 8, maxLength: 12 }),
        fc.boolean(),
        async (steps, isNested) => {
          const [rows, roots] = [folders(drawing), nest(folders(drawing))];
          const source = isNested
            ? nestedTree(NAMED, roots, { children: 'Inside' })
            : flatTree(FOLDER, rows, PLACES);
          const { page, tree } = await openTree({ source, task: undefined, expanded: true });
          for (const { key, at, to, down } of steps) {
            page.item(at).click();
            if (key) pressKey(key);
            else await dragTo(page.item(at), page.item(to), down);
            await page.app.ref.whenStable();
            expect(page.names().sort()).toEqual(names);
          }
          const shown = await drawingOf(tree);
          let undone = 0;
          for (const changes = page.component.changes(); changes.canUndo(); undone++)
            changes.undo();
          await page.settle();
          expect([await drawingOf(tree), page.pending()]).toEqual([drawing, 0]);
          while (undone--) page.component.changes().redo();
          expect(await page.component.save()).toBe(true);
          expect(draw(isNested ? roots : nest(rows.toSorted((a, b) => a.Place - b.Place)))).toBe(
            shown,
          );
        },
      ),
      { seed: 7, numRuns: 25 },
    );
  });
});
