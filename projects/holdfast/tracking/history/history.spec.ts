import fc from 'fast-check';
import { mutate, newGraph, Row, sameShape, steps } from '../../spec-support/random-graphs';
import { track } from '../../spec-support/tracked';
import { snapshot } from '../copy';
import { UndoHistory } from './history';

const tick = () => Promise.resolve();

function start(value, options = {}) {
  const task = track(value, options);
  const reopen = () => {
    const { state } = task.restore();
    return { state, history: new UndoHistory(state) };
  };
  return { ...task, history: new UndoHistory(task.state, options), reopen };
}

describe('UndoHistory', () => {
  it('undoes and redoes the edits of one event as one step', async () => {
    const { state, history } = start({ list: [1], total: 1 });
    state.list.push(2);
    state.total = 3;
    await tick();
    state.list.shift();
    history.undo();
    expect(snapshot(state)).toEqual({ list: [1, 2], total: 3 });
    history.undo();
    expect([snapshot(state), history.canUndo(), history.canRedo()]).toEqual([
      { list: [1], total: 1 },
      false,
      true,
    ]);
    history.redo();
    expect(snapshot(state)).toEqual({ list: [1, 2], total: 3 });
    state.total = 9;
    expect(history.canRedo()).toBeFalse();
  });

  it('takes a run of typing as one step, which another field or a pause ends', async () => {
    const now = spyOn(Date, 'now').and.returnValue(0);
    const { state, history, lines } = start({ name: '', city: '' });
    for (const [field, text, at] of [
      ['name', 'A', 0],
      ['name', 'An', 900],
      ['name', 'Ann', 1800],
      ['city', 'O', 1900],
      ['city', 'Os', 9000],
    ]) {
      now.and.returnValue(at);
      state[field] = text;
      await tick();
    }
    expect(lines().length).toBe(1 + 5 + 3);
    const undone = () => (history.undo(), `${state.name}/${state.city}`);
    expect([undone(), undone(), undone()]).toEqual(['Ann/O', 'Ann/', '/']);
  });

  it('keeps only as many steps as its limit', () => {
    const { state, history } = start({ n: 0 }, { limit: 3 });
    for (let n = 1; n <= 10; n++) history.transact(() => (state.n = n));
    while (history.canUndo()) history.undo();
    expect(state.n).toBe(7);
  });

  it('leaves view state and excluded fields out of its steps, and out of storage', () => {
    const { state, history, lines, compact } = start(
      { text: '', step: 1, card: 'SECRET' },
      { view: ['step'], exclude: ['card'] },
    );
    Object.assign(state, { text: 'a', step: 2, card: 'SECRET 2' });
    expect([...lines(), ...compact()].join()).not.toContain('SECRET');
    history.undo();
    expect([snapshot(state), history.canUndo()]).toEqual([
      { text: '', step: 2, card: 'SECRET 2' },
      false,
    ]);
  });

  it('forgets its steps when the state is edited while nothing records', () => {
    const { state, history, restore } = start({ list: [1] });
    history.transact(() => state.list.push(2));
    const restored = restore().state;
    restored.list.unshift(0);
    expect(new UndoHistory(restored).canUndo()).toBeFalse();
  });

  it('refuses an object that is not tracked', () => {
    expect(() => new UndoHistory({})).toThrowError(/not tracked/);
  });

  it('gives the baseline when all is undone, and the end when all is redone, also across a restore', () => {
    const property = fc.property(
      steps(25),
      fc.nat(25),
      fc.nat(25),
      (mutations, compactAt, undoneFirst) => {
        const task = start(newGraph(), { classes: { Row } });
        const removed = [];
        mutations.forEach((step, index) => {
          mutate(task.state, step, removed);
          task.tracked.graph.checkpoint();
          if (step[5] % 3) task.history.endStep();
          if (index === compactAt) task.compact();
        });
        const end = snapshot(task.state);
        for (let i = 0; i < undoneFirst % 4; i++) task.history.undo();
        return [task.reopen(), task].every(({ state, history }) => {
          while (history.canUndo()) history.undo();
          const isBaseline = sameShape(snapshot(state), newGraph());
          while (history.canRedo()) history.redo();
          return isBaseline && sameShape(snapshot(state), end);
        });
      },
    );
    expect(() => fc.assert(property, { seed: 4, numRuns: 500 })).not.toThrow();
  });
});

describe('a transaction', () => {
  it('that sets 1, 2, 3 over 0 is undone to 0 in one step', () => {
    const { state, history, isDirty } = start({ n: 0 });
    history.transact(() => [1, 2, 3].forEach((n) => (state.n = n)));
    history.undo();
    expect([state.n, history.canUndo(), isDirty()]).toEqual([0, false, false]);
  });

  it('is taken back when it throws, while the one around it goes on', () => {
    const { state, history } = start({ list: [] });
    history.transact(() => {
      state.list.push('outer');
      const inner = () => (state.list.push('inner'), JSON.parse('{'));
      expect(() => history.transact(inner)).toThrowError(SyntaxError);
      history.transact(() => state.list.push('kept'));
    });
    expect([...state.list]).toEqual(['outer', 'kept']);
    history.undo();
    expect([...state.list]).toEqual([]);
  });

  it('refuses asynchronous work', () => {
    const { history } = start({});
    expect(() => history.transact(async () => undefined)).toThrowError(/Use begin\(\)/);
  });

  it('is still open after a crash, and can then be committed or rolled back', () => {
    const { state, history, reopen, compact } = start({ before: '', line: { qty: 1, note: '' } });
    history.transact(() => (state.before = 'kept'));
    history.begin('dialog', state.line);
    history.transact(() => (state.line.qty = 2));
    compact();
    history.transact(() => (state.line.note = 'typed'));

    const first = reopen();
    expect(first.history.transaction('dialog').scope).toBe(first.state.line);
    first.history.transaction('dialog').rollback();
    expect([snapshot(first.state), first.history.transaction('dialog')]).toEqual([
      { before: 'kept', line: { qty: 1, note: '' } },
      undefined,
    ]);

    const second = reopen();
    second.history.transaction('dialog').commit();
    second.history.undo();
    expect([snapshot(second.state.line), second.history.canUndo()]).toEqual([
      { qty: 1, note: '' },
      true,
    ]);
  });

  it('lets only its own steps be undone while it is open', () => {
    const { state, history } = start({ n: 0 });
    history.transact(() => (state.n = 1));
    const transaction = history.begin('dialog');
    state.n = 2;
    history.undo();
    history.undo();
    expect([state.n, history.canUndo(), transaction.isOpen()]).toEqual([1, false, true]);
  });

  it('with a scope leaves what was typed elsewhere, even in a parent that its row refers to', () => {
    const order = { note: '', lines: [{ tags: [{ n: 1 }] }, { qty: 1 }] };
    order.lines[0].order = order;
    const { state, history } = start(order);
    const [first, second] = state.lines;
    const [one, two] = [history.begin('row', first), history.begin('row', second)];
    first.tags[0].n = 2;
    first.tags.pop();
    state.note = 'typed';
    second.qty = 5;
    one.rollback();
    expect([snapshot(first.tags), state.note, second.qty, two.isOpen()]).toEqual([
      [{ n: 1 }],
      'typed',
      5,
      true,
    ]);
    two.rollback();
    expect([state.note, second.qty]).toEqual(['typed', 1]);
  });
});
