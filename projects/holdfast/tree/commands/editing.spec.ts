import fc from 'fast-check';
import { defineModel } from 'ngx-holdfast/model';
import { flatTree, lazyTree, nestedTree } from 'ngx-holdfast/tree';
import { button, type, until } from '../../spec-support/application';
import { pressKey } from '../../spec-support/keys';
import { dragTo, grab, pointOf } from '../../spec-support/pointer';
import { FOLDER, folders, loaderOf, PLACES, useTrees } from '../../spec-support/tree-page';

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
  const { open, browser } = useTrees();

  it('renames, cancels, and undoes at the node', async () => {
    const page = await open({ expanded: true });
    await page.click('lime', { detail: 2 });
    await page.name('Lime');
    await page.keys('F2');
    type(page.editor(), 'other');
    await page.keys('Escape');
    expect([page.focused(), page.changes().modified.map(({ changes }) => changes)]).toEqual([
      'Lime',
      [{ Name: 'Lime' }],
    ]);
    await page.press('Collapse all');
    await page.keys('Control+z');
    expect([page.focused(), page.tree.pendingCount()]).toEqual(['lime', 0]);
  });

  it("edits the other fields with the model's editors, but not the node's place", async () => {
    const page = await open();
    await page.click('salt');
    await page.keys('Shift+F2');
    const inputs = [...page.element.querySelectorAll('dialog input')];
    type(inputs[1], '7');
    await page.press('OK');
    expect([inputs.length, page.changes().modified[0].changes, page.focused()]).toEqual([
      2,
      { Size: 7 },
      'salt',
    ]);
  });

  it('deletes a branch children first, loading it if need be, and goes to the next node', async () => {
    const page = await open({ source: lazyTree(loaderOf(folders()), PLACES) });
    await page.click('fruit');
    await page.keys('Delete');
    await until(() => page.focused() === 'nuts');
    expect(page.changes().deleted.map(({ original }) => original.Name)).toEqual([
      'lime',
      'lemon',
      'citrus',
      'apple',
      'fruit',
    ]);
    await page.keys('Control+z');
    expect([page.drawing(), page.focused()]).toEqual(['fruit nuts salt', 'fruit']);
  });

  for (const kind of ['flat', 'nested']) {
    it(`saves what it shows into ${kind} arrays`, async () => {
      const [rows, roots] = [folders(), nest(folders())];
      const source =
        kind === 'flat'
          ? flatTree(FOLDER, rows, PLACES)
          : nestedTree(NAMED, roots, { children: 'Inside' });
      const page = await open({ source, expanded: true });
      await page.click('apple');
      await page.keys('Control+Enter');
      await page.name('berries');
      await page.keys('Control+Shift+Enter');
      await page.name('sloe');
      await page.click('lemon');
      await page.keys('Alt+Shift+ArrowLeft', 'Alt+Shift+ArrowUp', 'Alt+Shift+ArrowRight');
      await page.click('nuts');
      await page.keys('Delete', 'Alt+Shift+ArrowUp');
      const wanted = 'salt fruit(apple berries(sloe lemon) citrus(lime))';
      expect([page.drawing(), page.tree.pendingCount()]).toEqual([wanted, 6]);
      await page.press('Save');
      const saved = kind === 'flat' ? nest(rows.toSorted((a, b) => a.Place - b.Place)) : roots;
      expect([draw(saved), page.drawing(), page.tree.pendingCount()]).toEqual([wanted, wanted, 0]);
      expect(saved[1].Inside[1]).toEqual({
        Id: 9,
        Name: 'berries',
        Inside: [jasmine.objectContaining({ Id: 10 }), { Id: 4, Name: 'lemon', Inside: [] }],
      });
    });
  }

  it('changes one row for a move, and none once it is moved back', async () => {
    const page = await open({ expanded: true });
    await page.click('citrus');
    await page.keys('Alt+Shift+ArrowLeft');
    expect(page.changes().modified.map(({ key, changes }) => [key.Id, changes])).toEqual([
      [3, { Parent: null, Place: 2 }],
    ]);
    await page.shows('Moved to the top level, to place 2.');
    await page.keys('Alt+Shift+ArrowRight');
    expect([page.drawing(), page.tree.pendingCount()]).toEqual([WHOLE, 0]);
  });

  it('makes room among whole-numbered positions', async () => {
    const fields = {
      Id: { kind: 'integer' },
      Name: { kind: 'text' },
      Parent: { kind: 'integer' },
      Place: { kind: 'integer', min: 1 },
    };
    const rows = folders('a b c d');
    const page = await open({
      source: flatTree(defineModel({ name: 'Whole', key: 'Id', fields }), rows, PLACES),
    });
    await page.click('c');
    await page.keys('Alt+Shift+ArrowUp', 'Alt+Shift+ArrowUp', 'Control+s');
    expect(rows.map(({ Place }) => Place)).toEqual([2, 3, 1, 4]);
  });

  it('keeps to what a parent may hold, and changes nothing when read-only', async () => {
    const page = await open({ expanded: true, canHold: (parent) => parent?.Name !== 'nuts' });
    await page.click('salt');
    await page.keys('Alt+Shift+ArrowRight');
    await dragTo(page.item('salt'), page.item('almond'), 0.9);
    expect(page.drawing()).toBe('fruit(apple citrus(lemon lime)) nuts(almond(salt))');
    await page.set({ readOnly: true });
    await page.keys('F2', 'Delete', 'Control+Enter', 'Alt+Shift+ArrowLeft');
    expect([page.tree.pendingCount(), page.editor(), button('Save', page.element)]).toEqual([
      1,
      null,
      undefined,
    ]);
  });

  it('refuses to save an invalid node, and leads to it', async () => {
    const send = jasmine.createSpy().and.resolveTo();
    const page = await open({ expanded: true, send });
    await page.click('lime');
    await page.keys('F2');
    await page.name('');
    await page.press('Collapse all');
    await page.press('Save');
    expect([document.activeElement, send.calls.count()]).toEqual([page.editor(), 0]);
    await page.name('Lime');
    await page.press('Save');
    expect(send.calls.argsFor(0)[0].modified[0].changes).toEqual({ Name: 'Lime' });
  });

  it('shows a moved node at the top, and saves nothing, when the source has made that a loop', async () => {
    const rows = folders('a b');
    const page = await open({ rows, expanded: true });
    await page.click('b');
    await page.keys('Alt+Shift+ArrowRight');
    rows[0].Parent = 2;
    page.tree.refresh();
    await page.press('Save');
    await page.shows('b: Its place no longer exists.');
    expect([page.drawing(), rows[1].Parent]).toEqual(['b(a)', null]);
  });

  it('comes back with its edits, history, editor, expansion, selection and scroll position', async () => {
    const rows = folders(`top(${Array.from({ length: 300 }, (_, at) => `n${at}`).join(' ')})`);
    let page = await open({ source: lazyTree(loaderOf(rows), PLACES) });
    await page.click('top', { on: 'open' });
    await page.scroll(3200);
    await page.click('n105');
    await page.keys('Alt+Shift+ArrowUp', 'F2');
    type(page.editor(), 'Half a na');
    page = await page.reload();
    await until(() => page.editor());
    expect([
      page.editor().value,
      document.activeElement,
      page.list.scrollTop,
      page.tree.selected().keys,
    ]).toEqual(['Half a na', page.editor(), 3200, [107]]);
    expect(await browser.storedText()).not.toContain('n104');
    await page.keys('Escape', 'Control+z');
    expect([page.tree.pendingCount(), page.app.tasks.isDirty()]).toEqual([0, false]);
  });

  describe('by dragging', () => {
    it('drops before, after and inside, each as one undo step', async () => {
      const page = await open({ expanded: true });
      await dragTo(page.item('salt'), page.item('apple'), 0.1);
      await dragTo(page.item('nuts'), page.item('lemon'), 0.9);
      await dragTo(page.item('apple'), page.item('lime'));
      expect([page.drawing(), page.focused()]).toEqual([
        'fruit(salt citrus(lemon nuts(almond) lime(apple)))',
        'apple',
      ]);
      await page.keys('Control+z', 'Control+z', 'Control+z');
      expect([page.drawing(), page.tree.pendingCount()]).toEqual([WHOLE, 0]);
    });

    it('refuses a drop on its own descendant', async () => {
      const page = await open({ expanded: true });
      for (const down of [0.1, 0.5, 0.9])
        await dragTo(page.item('fruit'), page.item('lemon'), down);
      expect([page.drawing(), page.tree.changes().canUndo()]).toEqual([WHOLE, false]);
    });

    it('takes the selected nodes along, and copies whole branches with Ctrl', async () => {
      const page = await open({ expanded: true, selection: 'multiple' });
      for (const name of ['lemon', 'citrus', 'almond']) await page.click(name, { ctrlKey: true });
      const hand = await grab(page.item('almond'));
      await hand.moveTo(page.item('salt'));
      await hand.release({ ctrlKey: true });
      expect([page.drawing(), page.changes().added.length]).toEqual([
        `${WHOLE}(citrus(lemon lime) almond)`,
        4,
      ]);
    });

    it('opens a node that is hovered over, and loads it for the drop', async () => {
      const page = await open({ source: lazyTree(loaderOf(folders()), PLACES) });
      const hand = await grab(page.item('salt'));
      await hand.moveTo(page.item('fruit'));
      await until(() => page.item('citrus'));
      await hand.moveTo(page.item('citrus'));
      await hand.release();
      await until(() => page.drawing() === 'fruit(apple citrus(lemon lime salt)) nuts');
      expect(page.tree.pendingCount()).toBe(1);
    });

    it('scrolls at the edge, and counts the nodes that are not rendered', async () => {
      const page = await open({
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
      const page = await open({ rows: folders('a(b) c') });
      await page.click('c');
      await page.keys('Alt+Enter', 'ArrowUp', 'ArrowRight', 'ArrowDown', 'Escape');
      expect(page.tree.pendingCount()).toBe(0);
      const reached = [];
      for (let steps = 1; steps <= 4; steps++) {
        await page.click('c');
        await page.keys('Alt+Enter', ...Array(steps).fill('ArrowUp'), 'Enter');
        await page.press('Expand all');
        reached.push(page.drawing());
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
          const page = await open({ source, task: undefined, expanded: true });
          for (const { key, at, to, down } of steps) {
            page.item(at).click();
            if (key) pressKey(key);
            else await dragTo(page.item(at), page.item(to), down);
            await page.app.ref.whenStable();
            expect(page.names().sort()).toEqual(names);
          }
          const shown = page.drawing();
          let undone = 0;
          for (const changes = page.tree.changes(); changes.canUndo(); undone++) changes.undo();
          await page.settle();
          expect([page.drawing(), page.tree.pendingCount()]).toEqual([drawing, 0]);
          while (undone--) page.tree.changes().redo();
          expect(await page.tree.save()).toBe(true);
          expect(draw(isNested ? roots : nest(rows.toSorted((a, b) => a.Place - b.Place)))).toBe(
            shown,
          );
          page.app.close();
        },
      ),
      { seed: 7, numRuns: 25 },
    );
  });
});
