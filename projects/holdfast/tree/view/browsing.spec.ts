import fc from 'fast-check';
import { defineModel } from 'ngx-holdfast/model';
import { arraySource } from 'ngx-holdfast/query';
import { flatTree, lazyTree } from 'ngx-holdfast/tree';
import { type, until } from '../../spec-support/application';
import {
  drawingOf,
  FOLDER,
  folders,
  loaderOf,
  PLACES,
  openTree,
} from '../../spec-support/tree-page';

const WHOLE = 'fruit(apple citrus(lemon lime)) nuts(almond) salt';
const many = (count) =>
  Array.from({ length: count }, (_, at) => ({
    Id: at + 1,
    Name: `n${at + 1}`,
    Parent: null,
    Place: at,
  }));

describe('browsing a tree', () => {
  async function visit(page, ...keys) {
    const visited = [];
    for (const key of keys) {
      await page.keys(key);
      visited.push(page.focused());
    }
    return visited.join(' ');
  }

  it('follows the ARIA tree pattern', async () => {
    const { page, tree } = await openTree();
    await page.click('fruit');
    expect(
      await visit(
        page,
        'ArrowRight',
        'ArrowRight',
        'ArrowRight',
        'ArrowDown',
        'ArrowRight',
        'End',
        'ArrowUp',
        'ArrowUp',
      ),
    ).toBe('fruit apple apple citrus citrus salt nuts lime');
    const { ariaLevel, ariaPosInSet, ariaSetSize, ariaExpanded } = page.item('lime');
    expect([ariaLevel, ariaPosInSet, ariaSetSize, ariaExpanded]).toEqual(['3', '2', '2', null]);
    expect(await visit(page, 'ArrowLeft', 'ArrowLeft', 'Home', '*', 'Enter')).toBe(
      'citrus citrus fruit fruit fruit',
    );
    expect([
      await drawingOf(tree),
      page.host.activated,
      page.list.querySelectorAll('[tabindex="0"]').length,
    ]).toEqual(['fruit(apple citrus) nuts(almond) salt', ['fruit'], 1]);
  });

  it('opens with the left arrow from right to left', async () => {
    const { page } = await openTree({ dir: 'rtl' });
    await page.click('nuts');
    expect(await visit(page, 'ArrowLeft', 'ArrowLeft', 'ArrowRight')).toBe('nuts almond nuts');
  });

  it('mirrors the icons that point somewhere, from right to left', async () => {
    const { page } = await openTree({ dir: 'rtl' });
    const icons = ['.hf-twisty > svg', '[data-icon=indent]', '[data-icon=undo]'];
    expect(icons.map((each) => getComputedStyle(page.element.querySelector(each)).scale)).toEqual(
      icons.map(() => '-1 1'),
    );
  });

  it('goes to what is typed, whatever its accents, and round the names with one letter', async () => {
    let { page } = await openTree({ rows: folders('lemon Éclair lime eel') });
    await page.click('lemon');
    expect(await visit(page, 'e', 'e', 'e')).toBe('Éclair eel Éclair');
    ({ page } = await page.crash());
    await page.click('eel');
    expect(await visit(page, 'l', 'i')).toBe('lemon lime');
  });

  it('leaves the focus on an ancestor that is closed over it', async () => {
    const { page } = await openTree({ expanded: true });
    await page.click('lime');
    page.component.collapseAll();
    await until(() => page.focused() === 'fruit');
    expect(page.component.reveal(4)).toBe(true);
    await until(() => page.focused() === 'lemon');
  });

  it('renders only what is in view', async () => {
    const { page } = await openTree({ rows: many(50_000) });
    await page.click('n1');
    await page.keys('End');
    expect([page.focused(), page.items().length < 40, document.activeElement.ariaPosInSet]).toEqual(
      ['n50000', true, '50000'],
    );
  });

  it('opens, searches, checks and deletes a chain 10,000 deep', async () => {
    const rows = many(10_000).map((row) => ({ ...row, Parent: row.Id - 1 || null }));
    const { page, tree } = await openTree({ rows, selection: 'checkbox', expanded: true });
    await tree.search('n10000');
    await page.click('n1');
    await page.keys('End', 'Space');
    const { left, right } = document.activeElement
      .querySelector('.hf-name')
      .getBoundingClientRect();
    expect([
      document.activeElement.ariaLevel,
      page.component.selected().keys,
      right - left > 30,
    ]).toEqual(['10000', [1], true]);
    await page.keys('Home', 'Delete');
    expect([page.pending(), page.app.errors]).toEqual([10_000, []]);
  });

  it('reveals matches with their ancestors, and is as before when the search ends', async () => {
    const { page, tree } = await openTree();
    await tree.search('MON');
    expect([await drawingOf(tree), page.item('lemon').querySelector('mark').textContent]).toEqual([
      'fruit(citrus(lemon)) nuts(almond)',
      'mon',
    ]);
    await page.shows('Results: 2');
    await tree.search('(');
    await page.shows('Nothing matches.');
    await tree.search('');
    expect(await drawingOf(tree)).toBe('fruit nuts salt');
  });

  it('comes back with a search that it had no time to apply', async () => {
    const { page: before } = await openTree();
    type(before.element.querySelector('hf-search-box input'), 'MON');
    const { page } = await before.crash();
    await page.shows('Results: 2');
    expect(page.element.querySelector('hf-search-box input').value).toBe('MON');
  });

  it('finds names whose lower case is longer, or depends on the place in the word', async () => {
    const { tree } = await openTree({ rows: folders('İzmir ΟΔΟΣ 𐐀𐐁 salt') });
    const found = [];
    for (const text of ['İZ', 'i', 'δος', '𐐩', 'z'.repeat(200)]) {
      await tree.search(text);
      found.push(await drawingOf(tree));
    }
    expect(found).toEqual(['İzmir', 'İzmir', 'ΟΔΟΣ', '𐐀𐐁', '']);
  });

  it('numbers each node among the siblings that are shown', async () => {
    const { page, tree } = await openTree({ expanded: true });
    const places = () => page.items().map((each) => `${each.ariaPosInSet}/${each.ariaSetSize}`);
    expect(places().join(' ')).toBe('1/3 1/2 2/2 1/2 2/2 2/3 1/1 3/3');
    await tree.search('mon');
    expect(places().join(' ')).toBe('1/2 1/1 1/1 2/2 1/1');
  });

  it('renders some nodes beyond the edge, once those in view are painted', async () => {
    const { page } = await openTree({ rows: many(100) });
    const inView = Math.floor(page.list.clientHeight / 32) + 1;
    await until(() => page.items().length > inView);
    expect(page.items().length).toBe(inView + 6);
  });

  it('keeps a node that is renamed or added during a search, and the way to it afterwards', async () => {
    const { tree } = await openTree();
    await tree.search('lemon');
    await tree.rename('lemon', 'orange');
    await tree.addAfter('orange', 'pomelo');
    expect(await drawingOf(tree)).toBe('fruit(citrus(orange pomelo))');
    await tree.search('');
    expect(await drawingOf(tree)).toBe('fruit(apple citrus(orange pomelo lime)) nuts salt');
  });

  it('takes a template for each kind of node, and shows markup as text', async () => {
    const rows = folders('<b>a</b>(b)');
    rows[1].Size = 2;
    const { page } = await openTree({ rows, expanded: true });
    expect(page.names()).toEqual(['<b>a</b>', 'b']);
    await page.set({ templates: true });
    expect(page.names()).toEqual(['<b>a</b>, unchanged', 'Big b at 2']);
  });

  it('shows an orphan at the top, and names a loop or a doubled key', async () => {
    const rows = folders('a(b(c)) d');
    const { page, tree } = await openTree({ rows: rows.slice(1), expanded: true });
    expect(await drawingOf(tree)).toBe('b(c) d');
    await page.set({ source: flatTree(FOLDER, [...rows, rows[3]], PLACES) });
    await page.shows('has the key 4 twice');
    await page.set({ source: flatTree(FOLDER, rows.with(0, { ...rows[0], Parent: 2 }), PLACES) });
    await page.shows('has the node 1 below itself');
    const keyless = defineModel({ name: 'Keyless', fields: { Parent: { kind: 'text' } } });
    expect(() => flatTree(keyless, [], { parent: 'Parent' })).toThrowError(/`key` is one field/);
  });

  describe('on demand', () => {
    it('shows loading, an error and a retry on the node', async () => {
      const loader = loaderOf(folders());
      const { page, tree } = await openTree({ source: lazyTree(loader, PLACES) });
      let fail;
      loader.gate = () => new Promise((_, reject) => (fail = reject));
      await page.click('fruit');
      page.item('fruit').querySelector('[data-action=open]').click();
      await until(() => fail && page.item('fruit').ariaBusy);
      fail(new Error('Offline.'));
      await page.shows('It could not be loaded.');
      loader.gate = undefined;
      await page.keys('Enter');
      await tree.toggle('salt');
      expect([await drawingOf(tree), loader.asked, page.item('salt').ariaExpanded]).toEqual([
        'fruit(apple citrus) nuts salt',
        ['', 'fruit', 'fruit', 'salt'],
        null,
      ]);
    });

    it('offers a retry when the top cannot be loaded', async () => {
      const loader = Object.assign(loaderOf(folders()), {
        gate: () => Promise.reject(new Error('Offline.')),
      });
      const { page, tree } = await openTree({ source: lazyTree(loader, PLACES) });
      await page.shows('Offline.');
      loader.gate = undefined;
      await page.press('Try again');
      expect(await drawingOf(tree)).toBe('fruit nuts salt');
    });

    it('searches a data source beyond what is loaded', async () => {
      const { page, tree } = await openTree({
        source: lazyTree(arraySource(FOLDER, folders()), PLACES),
      });
      await tree.search('lime');
      await until(() => page.drawing() === 'fruit(citrus(lime))');
      expect(page.element.textContent).toContain('Results: 1');
    });

    for (const [kind, originOf] of [
      ['a data source', (rows) => arraySource(FOLDER, rows)],
      ['a loader that cannot search', loaderOf],
    ]) {
      it(`finds pending nodes of ${kind} after a restart, below nodes that are not loaded`, async () => {
        const rows = folders('a(b(c)) d(e(f)) g(h(i)) yak-moved(y) j(k)');
        const source = lazyTree(originOf(rows), PLACES);
        let { page, tree } = await openTree({ source, selection: 'none', expanded: true });
        await until(() => page.item('i'));
        await tree.rename('c', 'yak-renamed');
        await tree.addInside('f', 'yak-added');
        for (let step = 0; step < 3; step++) await tree.move('yak-moved', 'in');
        await tree.collapseAll();
        ({ page, tree } = await page.crash());
        await tree.search('yak');
        expect(await drawingOf(tree)).toBe(
          'a(b(yak-renamed)) d(e(f(yak-added))) g(h(i(yak-moved)))',
        );
      });
    }

    it('follows a node that has moved on the server, with its edit', async () => {
      const rows = folders();
      const { page, tree } = await openTree({
        source: lazyTree(loaderOf(rows), PLACES),
        expanded: true,
      });
      await until(() => page.drawing() === WHOLE);
      await tree.rename('lemon', 'Lemon');
      Object.assign(rows[2], { Parent: 6, Name: 'moved' });
      page.component.refresh();
      await until(() => page.drawing() === 'fruit(apple) nuts(moved(Lemon lime) almond) salt');
      expect(page.pending()).toBe(1);
    });
  });

  describe('selection', () => {
    it('is one node, or several with Ctrl and Shift', async () => {
      const { page, tree } = await openTree({ expanded: true });
      await page.click('apple');
      await page.click('lime', { ctrlKey: true });
      expect(page.component.selected().keys).toEqual([5]);
      await page.set({ selection: 'multiple' });
      await page.click('citrus', { shiftKey: true });
      await page.click('salt', { ctrlKey: true });
      await page.keys('ArrowUp', 'Space');
      await tree.search('salt');
      expect([page.component.selected().keys.toSorted(), page.item('salt').ariaSelected]).toEqual([
        [3, 4, 5, 7, 8],
        'true',
      ]);
    });

    it('has three states, which count nodes that a search hides', async () => {
      const { page, tree } = await openTree({ selection: 'checkbox' });
      await tree.search('lemon');
      await tree.select('lemon');
      expect(page.checks()).toEqual({ fruit: 'mixed', citrus: 'mixed', lemon: 'true' });
      await tree.select('fruit');
      await tree.select('lemon');
      expect(page.component.selected().keys).toEqual([2, 5]);
    });

    it('holds for nodes that are not loaded, also after a restart', async () => {
      const loader = loaderOf(folders());
      let { page, tree } = await openTree({
        source: lazyTree(loader, PLACES),
        selection: 'checkbox',
      });
      await tree.select('nuts');
      await tree.select('fruit');
      await page.keys('ArrowRight', 'ArrowDown', 'ArrowDown', 'ArrowRight', 'ArrowDown', 'Space');
      await tree.collapseAll();
      loader.asked = [];
      ({ page } = await page.crash());
      expect([page.checks(), loader.asked]).toEqual([{ fruit: 'mixed', nuts: 'true' }, ['']]);
      expect((await page.component.selectedRows()).map(({ Name }) => Name).sort()).toEqual([
        'almond',
        'apple',
        'lime',
        'nuts',
      ]);
      ({ page, tree } = await page.crash());
      for (let count = 0; count < 2; count++) await tree.select('fruit');
      expect(page.component.selected().keys).toEqual([6]);
    });

    it('agrees with a set of checked leaves after any run of clicks', async () => {
      const rows = folders('a(b(c d) e(f(g) h) i) j(k l) m');
      const { page } = await openTree({ rows, selection: 'checkbox', expanded: true });
      const leavesOf = (row) => {
        const children = rows.filter(({ Parent }) => Parent === row.Id);
        return children.length ? children.flatMap(leavesOf) : [row];
      };
      await fc.assert(
        fc.asyncProperty(fc.array(fc.constantFrom(...rows), { maxLength: 8 }), async (clicks) => {
          const checked = new Set();
          page.component.select([]);
          for (const row of clicks) {
            const isOn = leavesOf(row).every((leaf) => checked.has(leaf));
            leavesOf(row).forEach((leaf) => (isOn ? checked.delete(leaf) : checked.add(leaf)));
            page.item(row.Name).querySelector('[data-action=check]').click();
          }
          await page.settle();
          const states = rows.flatMap((row) => {
            const count = leavesOf(row).filter((leaf) => checked.has(leaf)).length;
            return count ? [[row.Name, count < leavesOf(row).length ? 'mixed' : 'true']] : [];
          });
          expect(page.checks()).toEqual(Object.fromEntries(states));
        }),
        { seed: 7, numRuns: 60 },
      );
    });
  });
});
