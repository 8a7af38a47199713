import { ScrollingModule } from '@angular/cdk/scrolling';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { TasksStateService } from 'ngx-holdfast';
import { DetailList, DetailView } from 'ngx-holdfast/controls';
import { accept, Drag, DragHandle, DragRows, DropField, DropList } from 'ngx-holdfast/drag-drop';
import { historyOf } from 'ngx-holdfast/forms';
import { defineModel } from 'ngx-holdfast/model';
import { until, useApplications } from '../spec-support/application';
import { pressKey } from '../spec-support/keys';
import { dragTo, grab, pointOf } from '../spec-support/pointer';

const CARD = defineModel({
  name: 'Card',
  key: 'id',
  fields: { id: { kind: 'integer', generated: true }, title: { kind: 'text' } },
});
class Person {
  constructor(readonly name) {}
}
const cards = (titles, first) =>
  [...titles].map((title, at) => ({ id: first + at, title, owner: null }));

@Component({
  imports: [DetailList, Drag, DragHandle, DragRows, DropField, DropList],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styles:
    'ul { min-height: 20px; margin: 0 0 20px; padding: 0 0 30px } li { height: 30px } #tags li { display: inline-block; width: 60px }',
  template: `
    <ul
      id="todo"
      hfLabel="To do"
      [hfDropList]="state.todo"
      [hfKind]="model"
      [hfSelected]="selected()"
    >
      @for (card of state.todo; track card) {
        <li
          [id]="card.title"
          [hfDrag]="card"
          [hfDropOn]="card"
          hfDropField="owner"
          [hfAccept]="owners"
        >
          {{ card.title }}
        </li>
      }
    </ul>
    <ul
      id="done"
      hfLabel="Done"
      [hfDropList]="state.done"
      [hfAccept]="finished"
      [hfKind]="model"
      [hfBeforeDrop]="hook()"
      (hfDropped)="drops.push($event)"
    >
      @for (card of state.done; track card) {
        <li [id]="card.title" [hfDrag]="card">
          <button type="button" hfDragHandle>=</button> {{ card.title }}
        </li>
      }
    </ul>
    <ul id="other" [hfDropList]="other.cards" [hfKind]="model"></ul>
    <ul id="tags" [hfDropList]="tags">
      @for (tag of tags; track $index) {
        <li [hfDrag]="tag" [hfDragIndex]="$index">{{ tag }}</li>
      }
    </ul>
    <span id="ann" [hfDrag]="ann">Ann</span>
    <hf-detail-list hfDragRows [model]="model" [rows]="state.rows" />
  `,
})
class Board {
  readonly tasks = inject(TasksStateService);
  readonly state = this.tasks.get('board', () => ({
    todo: cards('abcd', 1),
    done: cards('x', 5),
    rows: cards('pq', 6),
  }));
  readonly other = this.tasks.get('other', () => ({ cards: [] }));
  readonly history = historyOf(this.state);
  readonly model = CARD;
  readonly ann = new Person('Ann');
  readonly tags = ['one', 'two', 'one'];
  readonly owners = [accept(Person, { as: ({ name }) => name })];
  readonly finished = [accept(CARD, { when: ({ title }) => title !== 'd' })];
  readonly selected = signal([]);
  readonly hook = signal(undefined);
  readonly drops = [];
}

@Component({
  imports: [Drag, DropList, ScrollingModule],
  template: `
    <cdk-virtual-scroll-viewport itemSize="30" style="height: 300px" [hfDropList]="state.numbers">
      <div
        *cdkVirtualFor="let number of [...state.numbers]"
        style="height: 30px"
        [attr.data-n]="number"
        [hfDrag]="number"
      >
        {{ number }}
      </div>
    </cdk-virtual-scroll-viewport>
  `,
})
class Long {
  readonly state = inject(TasksStateService).get('long', () => ({
    numbers: Array.from({ length: 1000 }, (_, at) => at + 1),
  }));
}

const DECK = defineModel({ name: 'Deck', fields: { cards: { kind: 'list', model: CARD } } });

@Component({
  imports: [DetailView, Drag, DragRows, DropList],
  styles: 'ul { min-height: 30px } li { height: 30px }',
  template: `
    <ul hfLabel="Behind" hfKind="word" [hfDropList]="behind"></ul>
    <dialog>
      @for (list of lists; track $index) {
        <ul hfKind="word" [hfLabel]="'List ' + $index" [hfDropList]="list" [hfSelected]="selected">
          @for (word of list; track $index) {
            <li [id]="word" [hfDrag]="word" [hfDragIndex]="$index">{{ word }}</li>
          }
        </ul>
      }
      <ul [hfDropList]="state.loose" [hfKind]="card">
        @for (each of state.loose; track each) {
          <li [id]="each.title" [hfDrag]="each">{{ each.title }}</li>
        }
      </ul>
      <hf-detail-view hfDragRows mode="edit" [model]="deck" [row]="state.deck" />
    </dialog>
  `,
})
class InDialog {
  readonly state = inject(TasksStateService).get('dialog', () => ({
    loose: cards('k', 1),
    deck: { cards: null },
  }));
  readonly card = CARD;
  readonly deck = DECK;
  readonly behind = [];
  readonly lists = [['one', 'two'], ['three'], Object.freeze(['fixed'])];
  readonly selected = ['one', 'one'];
}

describe('drag and drop', () => {
  const browser = useApplications();
  const titles = (list) => list.map(({ title }) => title).join('');
  const hears = (text) =>
    until(
      () => document.querySelector('.cdk-live-announcer-element')?.textContent.includes(text),
      text,
    );
  let app, view, board;

  async function keys(...combinations) {
    for (const combination of combinations) {
      pressKey(combination);
      await new Promise(requestAnimationFrame);
      await app.ref.whenStable();
    }
  }

  describe('on a board', () => {
    const at = (id) => view.find(`#${id}`);
    const lists = () => `${titles(board.state.todo)} ${titles(board.state.done)}`;

    beforeEach(async () => {
      app = await browser.start();
      view = app.render(Board);
      board = view.instance;
      await app.ref.whenStable();
    });

    afterEach(() =>
      expect([app.errors, document.querySelector('.hf-drop-marker')]).toEqual([[], null]),
    );

    it('reorders and moves with no handler, each as one undo step that outlasts a restart', async () => {
      await dragTo(at('a'), at('c'), 0.9);
      await dragTo(at('b'), at('done'), 0.95);
      expect([lists(), document.activeElement.parentElement.id]).toEqual(['cad xb', 'b']);
      expect(board.drops).toEqual([
        { items: [board.state.done[1]], effect: 'move', target: undefined, where: 'inside' },
      ]);
      app = await app.reload();
      board = app.render(Board).instance;
      board.history.undo();
      expect(lists()).toBe('bcad x');
    });

    it('makes no step of a drop where the item is', async () => {
      await dragTo(at('b'), at('a'), 0.9);
      expect(board.history.canUndo()).toBe(false);
    });

    it('copies with Ctrl, under a new key', async () => {
      const hand = await grab(at('a'));
      await hand.moveTo(at('x'), 0.1);
      await hand.release({ ctrlKey: true });
      expect([lists(), CARD.isNew(board.state.done[0])]).toEqual(['abcd ax', true]);
    });

    it('copies into another task, since one undo could not take back both halves', async () => {
      await dragTo(at('a'), at('other'));
      expect([lists(), titles(board.other.cards)]).toEqual(['abcd x', 'a']);
    });

    it('takes the selected items along, in their order', async () => {
      board.selected.set([board.state.todo[2], board.state.todo[0]]);
      await app.ref.whenStable();
      await dragTo(at('c'), at('x'), 0.1);
      expect(lists()).toBe('bd acx');
    });

    it('assigns to a field what its rule makes of the item', async () => {
      await dragTo(at('ann'), at('b'));
      expect(board.state.todo.map(({ owner }) => owner)).toEqual([null, 'Ann', null, null]);
      board.history.undo();
      expect(board.state.todo[1].owner).toBeNull();
    });

    it('refuses what a target does not accept, and marks those that do', async () => {
      const hand = await grab(at('d'));
      await hand.moveTo(at('x'));
      expect(['todo', 'done', 'tags'].map((id) => at(id).dataset.hfDrop)).toEqual([
        'possible',
        undefined,
        undefined,
      ]);
      await hand.release();
      await dragTo(at('a'), at('tags'));
      await hears('It cannot be dropped there.');
      expect([lists(), board.tags.length]).toEqual(['abcd x', 3]);
    });

    it('lets a hook veto a drop, or change it after a wait', async () => {
      let answer;
      board.hook.set(
        ({ items }) => items[0].title !== 'a' && new Promise((resolve) => (answer = resolve)),
      );
      await app.ref.whenStable();
      await dragTo(at('a'), at('x'), 0.9);
      await dragTo(at('b'), at('x'), 0.9);
      board.state.done.unshift({ id: 9, title: 'w' });
      answer({ items: [{ id: 2, title: 'B' }] });
      await until(() => lists() === 'acd wxB');
      expect(board.drops.length).toBe(1);
    });

    it('drops nothing that has left its list while a hook was asking', async () => {
      let answer;
      board.hook.set(() => new Promise((resolve) => (answer = resolve)));
      await app.ref.whenStable();
      await dragTo(at('a'), at('x'));
      board.state.rows.push(board.state.todo.shift());
      answer(true);
      await hears('It cannot be dropped there.');
      expect([lists(), titles(board.state.rows)]).toEqual(['bcd x', 'pqa']);
    });

    it("takes from the source just what a hook's items stand for", async () => {
      board.selected.set(board.state.todo.slice(0, 2));
      board.hook.set(({ items: [, b] }) => ({ items: [{ ...b, title: 'B' }] }));
      await app.ref.whenStable();
      await dragTo(at('a'), at('x'), 0.9);
      expect([app.errors.pop()?.message, lists()]).toEqual([
        jasmine.stringContaining('unclear which leave'),
        'abcd x',
      ]);
      board.hook.set(({ items: [a, b] }) => ({ items: [b, { ...a, title: 'A' }] }));
      await app.ref.whenStable();
      await dragTo(at('a'), at('x'), 0.9);
      expect(lists()).toBe('cd xbA');
    });

    it('reports a hook that throws, and changes nothing', async () => {
      board.hook.set(() => Promise.reject(new Error('No.')));
      await app.ref.whenStable();
      await dragTo(at('a'), at('x'));
      expect([app.errors.pop().message, lists()]).toEqual(['No.', 'abcd x']);
    });

    it('cancels with Escape', async () => {
      const hand = await grab(at('a'));
      await hand.moveTo(at('x'));
      await keys('Escape');
      await hand.release();
      expect(lists()).toBe('abcd x');
    });

    it('starts only at a handle, where there is one', async () => {
      await dragTo(at('x'), at('a'), 0.1);
      expect(lists()).toBe('abcd x');
      await dragTo(at('x').querySelector('button'), at('a'), 0.1);
      expect(lists()).toBe('xabcd ');
    });

    it('lets a finger scroll, and drag once it has rested', async () => {
      let hand = await grab(at('a'), { pointerType: 'touch' });
      await hand.moveTo(at('c'), 0.9);
      await hand.release();
      expect(lists()).toBe('abcd x');
      hand = await grab(at('a'), { pointerType: 'touch' });
      await until(() => at('todo').dataset.hfDrop);
      await hand.moveTo(at('c'), 0.9);
      await hand.release();
      expect(lists()).toBe('bcad x');
    });

    it('reorders a plain array of equal texts that stand side by side', async () => {
      const [first, , last] = at('tags').children;
      await dragTo(last, first, 0.5, 0.9);
      await until(() => at('tags').textContent === 'oneonetwo');
      expect(board.tags).toEqual(['one', 'one', 'two']);
    });

    it('goes by keyboard within and between lists, and says where it is', async () => {
      at('a').focus();
      await keys('Space');
      await hears('Picked up: a.');
      await keys('ArrowDown', 'ArrowDown');
      await hears('After c, To do');
      await keys('Enter');
      expect([lists(), document.activeElement]).toEqual(['bcad x', at('a')]);
      await keys('Space', 'Tab', 'ArrowDown', 'Space');
      await hears('Dropped: a. After');
      expect(lists()).toBe('bcd xa');
      at('ann').focus();
      await keys('Space', 'Tab', 'Tab', 'Enter');
      expect(board.state.todo[1].owner).toBe('Ann');
    });

    it('works within a detail list, and between that and a list', async () => {
      const rows = () => view.element.querySelectorAll('.hf-row');
      rows()[0].querySelector('[data-hf-handle]').focus();
      await keys('Space', 'ArrowDown', 'Enter');
      expect([titles(board.state.rows), rows()[1].contains(document.activeElement)]).toEqual([
        'qp',
        true,
      ]);
      scrollTo(0, 0);
      await dragTo(at('a'), rows()[0], 0.1);
      await dragTo(rows()[2].querySelector('[data-hf-handle]'), at('b'), 0.1);
      expect([titles(board.state.rows), lists()]).toEqual(['aq', 'pbcd x']);
    });
  });

  describe('in a modal dialog', () => {
    const at = (id) => view.find(`#${id}`);
    const words = () => view.instance.lists.map((list) => list.join(' '));

    beforeEach(async () => {
      app = await browser.start();
      view = app.render(InDialog);
      await app.ref.whenStable();
      view.find('dialog').showModal();
    });

    it('keeps to the dialog, and speaks inside it', async () => {
      at('two').focus();
      await keys('Space', 'Shift+Tab');
      await until(() => view.find('dialog > [aria-live]')?.textContent === 'Before three, List 1');
      await keys('Escape');
      expect([view.find('dialog').open, document.activeElement]).toEqual([true, at('two')]);
    });

    it('moves an item once that is selected twice', async () => {
      await dragTo(at('one'), at('three'), 0.9);
      expect(words()).toEqual(['two', 'three one', 'fixed']);
    });

    it('copies from a frozen array, and drops nothing into one', async () => {
      await dragTo(at('two'), at('fixed'));
      await dragTo(at('fixed'), at('three'), 0.9);
      expect([words(), app.errors]).toEqual([['one two', 'three fixed', 'fixed'], []]);
    });

    it('leaves plain arrays as they were when a drop fails halfway', async () => {
      spyOn(view.instance.lists[0], 'splice').and.throwError('No.');
      await dragTo(at('two'), at('three'), 0.1);
      expect([words(), app.errors.pop().message]).toEqual([['one two', 'three', 'fixed'], 'No.']);
    });

    it("drops into a detail view's child list, which it makes if need be", async () => {
      const { state } = view.instance;
      at('k').focus();
      await keys('Space', 'Tab', 'Enter');
      expect([titles(state.deck.cards), state.loose.length]).toEqual(['k', 0]);
      expect(document.activeElement).toBe(view.find('.hf-row [data-hf-handle]'));
      historyOf(state).undo();
      expect([state.deck.cards, titles(state.loose)]).toEqual([null, 'k']);
    });
  });

  describe('under virtual scrolling', () => {
    const item = (number) => view.find(`[data-n="${number}"]`);

    beforeEach(async () => {
      app = await browser.start();
      view = app.render(Long);
      await until(() => item(1));
      view.find('cdk-virtual-scroll-viewport').scrollTop = 97 * 30;
      await until(() => item(100));
    });

    it('drops item 100 after 103', async () => {
      await dragTo(item(100), item(103), 0.9);
      expect(view.instance.state.numbers.slice(99, 103)).toEqual([101, 102, 103, 100]);
    });

    it('scrolls at the edge, until the dragged item is no longer rendered', async () => {
      const hand = await grab(item(100));
      const viewport = view.find('cdk-virtual-scroll-viewport');
      await hand.moveTo(pointOf(viewport, 0.99));
      await until(() => viewport.scrollTop > 140 * 30);
      await hand.moveTo(viewport, 0.5);
      const number = Math.ceil(viewport.scrollTop / 30) + 5;
      await hand.moveTo(item(number), 0.9);
      await hand.release();
      expect(view.instance.state.numbers.slice(number - 2, number)).toEqual([number, 100]);
    });

    it('gives the focus back after Escape, when the item has been scrolled away', async () => {
      item(100).focus();
      await keys('Space', 'End');
      await until(() => item(999) && document.activeElement === document.body);
      await keys('Escape');
      await until(() => document.activeElement !== document.body);
      expect(document.activeElement).toBe(item(100));
    });

    it('goes to the end by keyboard', async () => {
      item(100).focus();
      await keys('Space', 'End', 'Enter');
      await until(() => item(999));
      expect(view.instance.state.numbers.slice(-2)).toEqual([1000, 100]);
    });
  });
});
