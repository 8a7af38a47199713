import { Row } from '../spec-support/random-graphs';
import { track } from '../spec-support/tracked';
import { snapshot } from './copy';
import { fillDefaults } from './defaults';
import { handOver } from './hand-over';

describe('tracked state', () => {
  it('keeps text as text and a Date as a Date', () => {
    const { state, restore } = track({});
    Object.assign(state, { version: '3.5.0', iso: '2021-04-20T00:00:00.000Z', date: new Date(5) });
    expect(snapshot(restore().state)).toEqual({
      version: '3.5.0',
      iso: '2021-04-20T00:00:00.000Z',
      date: new Date(5),
    });
  });

  it('brings back every built-in type', () => {
    const values = () => [
      /a\/b/giu,
      new URL('https://example.com/?q=1'),
      new Date(NaN).getTime(),
      new BigInt64Array([-5n]),
      new Uint16Array([1, 2, 3]).subarray(1),
      new Uint8Array([7]).buffer,
    ];
    const restored = snapshot(track(values()).restore().state);
    expect(restored).toEqual(values());
  });

  it('writes an edit of a large state as a short line', () => {
    const rows = Array.from({ length: 20_000 }, (_, id) => ({ id, name: 'x' }));
    const { state, lines } = track({ rows });
    state.rows[15_000].name = 'y';
    state.rows.splice(3, 0, ...state.rows.splice(19_000, 1));
    expect(
      lines()
        .slice(1)
        .map((line) => line.length < 60),
    ).toEqual([true, true, true]);
  });

  it('stores and restores a chain 100,000 deep', () => {
    let chain = null;
    for (let i = 0; i < 100_000; i++) chain = i % 2 ? { next: chain } : new Map([['next', chain]]);
    const { state, restore, isDirty } = track({ chain });
    state.second = snapshot(state.chain);
    state.chain = state.second;
    delete state.second;
    let depth = 0;
    for (let at = restore().state.chain; at; at = at instanceof Map ? at.get('next') : at.next)
      depth++;
    expect(depth).toBe(100_000);
    expect(isDirty()).toBeFalse();
  });

  it('refuses stored text nested 100,000 deep without overflowing the stack', () => {
    const { lines, restore } = track({ a: 'deep' });
    const nested = '['.repeat(100_000) + ']'.repeat(100_000);
    expect(() =>
      restore([lines()[0].replace('"deep"', nested).replace('[0,3]', '[0,999999]')]),
    ).toThrowError(/less nesting/);
  });

  it('never looks up a constructor that was not registered', () => {
    const { lines, restore } = track({ a: 'x' });
    const forged = lines()[0]
      .replace('"x"', '["$class","Function",{"__proto__":{"polluted":1}}]')
      .replace('[0,3]', '[0,5]');
    const { a } = restore([forged]).state;
    expect(a instanceof Function).toBeFalse();
    expect([a.polluted, {}.polluted]).toEqual([undefined, undefined]);
  });

  it('refuses an array past the limit at once', () => {
    const { state } = track({ list: [] });
    expect(() => (state.list[4e9] = 1)).toThrowError(/at most 33554432 items/);
    expect(state.list.length).toBe(0);
  });

  it('finds an inserted object by its original and by its proxy', () => {
    const line = { qty: 1 };
    const { state } = track({ list: [{}], set: new Set(), map: new Map() });
    state.list.push(line);
    state.set.add(line);
    state.map.set(line, 'found');
    state.list = state.list.filter(() => true);
    for (const sought of [line, state.list[1]]) {
      expect([
        state.list.includes(sought),
        state.list.indexOf(sought),
        state.list.lastIndexOf(sought),
      ]).toEqual([true, 1, 1]);
      expect([state.set.has(sought), state.map.get(sought)]).toEqual([true, 'found']);
    }
    expect(state.list.includes({ qty: 1 })).toBeFalse();
  });

  it('catches a write through an original that was just inserted, with no checkpoint', async () => {
    const line = { qty: 1 };
    const { state, restore, warnings } = track({ lines: [] });
    state.lines.push(line);
    line.qty = 2;
    await Promise.resolve();
    expect(restore().state.lines[0].qty).toBe(2);
    expect(warnings).toEqual([{ kind: 'untracked', path: 'lines[0].qty' }]);
  });

  it('catches a change inside a Date or typed array, with no checkpoint and no warning', async () => {
    const { state, restore, warnings, isDirty } = track({
      date: new Date(0),
      bytes: new Uint8Array(2),
    });
    await Promise.resolve();
    state.date.setTime(9);
    state.bytes[1] = 4;
    await Promise.resolve();
    expect(snapshot(restore().state)).toEqual({ date: new Date(9), bytes: new Uint8Array([0, 4]) });
    expect([isDirty(), restore().baseline.isDirty(), warnings]).toEqual([true, true, []]);
  });

  it('runs getters, setters and methods on the tracked object', () => {
    class Cart {
      items = [];
      get count() {
        return this.items.length;
      }
      set only(item) {
        this.items = [item];
      }
    }
    const { state, restore } = track({ cart: new Cart() }, { classes: { Cart } });
    state.cart.only = 'tea';
    expect(restore().state.cart.count).toBe(1);
  });

  it('reads frozen objects', () => {
    const { state } = track({ fixed: Object.freeze({ inner: Object.freeze([1]) }) });
    expect(JSON.stringify(state)).toBe('{"fixed":{"inner":[1]}}');
    expect(() => (state.fixed.inner = 2)).toThrowError(TypeError);
  });

  it('stores a type through its codec', () => {
    class Money {
      #cents;
      constructor(cents) {
        this.#cents = cents;
      }
      get cents() {
        return this.#cents;
      }
    }
    const codecs = {
      Money: {
        type: Money,
        encode: (m) => ({ cents: m.cents }),
        decode: ({ cents }) => new Money(cents),
      },
    };
    const { state, restore } = track({}, { codecs });
    state.price = state.again = new Money(12n);
    const restored = restore().state;
    expect(restored.price.cents).toBe(12n);
    expect(restored.again).toBe(restored.price);
  });

  it('names the path of what cannot be stored, and stores the rest', () => {
    const { state, restore, warnings } = track({ lines: [{}, { note: 'old' }] });
    state.lines[1].note = document.createElement('p');
    state.lines.push({ row: new Row(), done: () => 1, qty: 3 });
    expect(warnings.map(({ kind, path }) => `${kind} ${path}`)).toEqual([
      'unstorable lines[1].note',
      'unregistered lines[2].row',
      'unstorable lines[2].done',
    ]);
    expect(snapshot(restore().state)).toEqual({ lines: [{}, {}, { row: { name: '' }, qty: 3 }] });
  });

  it('keeps excluded paths out of edits, snapshots and the baseline', () => {
    const exclude = ['payment.card', 'cards.*.code'];
    const { state, lines, compact, restore } = track(
      { payment: { card: 'SECRET0', name: '' }, cards: [] },
      { exclude },
    );
    state.payment.card = 'SECRET1';
    state.payment.name = 'Ann';
    state.cards.push({ code: 'SECRET2', label: 'work' });
    state.cards[0].code = { deep: 'SECRET3' };
    state.cards[0].code.deep = 'SECRET4';
    state.payment = { card: 'SECRET5', name: 'Bo' };
    expect([...lines(), ...compact()].join()).not.toContain('SECRET');
    expect(snapshot(restore().state)).toEqual({
      payment: { name: 'Bo' },
      cards: [{ label: 'work' }],
    });
  });

  it('stores view state without becoming dirty, but counts an edit of a selected row', () => {
    const row = { name: 'a' };
    const { state, isDirty, restore } = track(
      { rows: [row], ui: { step: 1, open: [], selected: null } },
      { view: ['ui'] },
    );
    state.ui.step = 2;
    state.ui.open.push({ id: 1 });
    state.ui.selected = state.rows[0];
    expect([isDirty(), restore().baseline.isDirty(), restore().state.ui.step]).toEqual([
      false,
      false,
      2,
    ]);
    state.ui.selected.name = 'b';
    expect([isDirty(), restore().baseline.isDirty()]).toEqual([true, true]);
  });

  it('is clean again after A, AB, A, also across a restore', () => {
    const { state, isDirty, restore, compact } = track({ text: 'A' });
    state.text = 'AB';
    compact();
    const restored = restore();
    expect([isDirty(), restored.baseline.isDirty()]).toEqual([true, true]);
    state.text = restored.state.text = 'A';
    expect([isDirty(), restored.baseline.isDirty()]).toEqual([false, false]);
  });

  it('copies an object that comes from another task', () => {
    const [catalog, cart] = [track({ products: [{ name: 'tea' }] }), track({ items: [] })];
    const product = catalog.state.products[0];
    cart.state.items.push(product, { product });
    product.name = 'changed';
    expect(snapshot(cart.restore().state)).toEqual({
      items: [{ name: 'tea' }, { product: { name: 'tea' } }],
    });
    expect(cart.state.items.includes(product)).toBeTrue();
  });

  it('takes a serializer in place of the built-in format', () => {
    const serializer = {
      serialize: (value) => btoa(JSON.stringify(value)),
      deserialize: (text) => JSON.parse(atob(text)),
    };
    const { state, compact, restore } = track(
      { a: 1, card: 'SECRET' },
      { serializer, exclude: ['card'] },
    );
    state.a = 2;
    expect(atob(JSON.parse(compact()[0]).serialized)).toBe('{"state":{"a":2},"original":{"a":1}}');
    expect([restore().state.a, restore().baseline.isDirty()]).toEqual([2, true]);
  });
});

describe('defaults', () => {
  it('fill in new fields without making the state dirty, and later edits of them count', () => {
    const restored = track({ a: 1, nested: { x: 1 } }).restore();
    expect(fillDefaults(restored, { a: 0, b: 'x', nested: { x: 0, y: { z: 0 } } })).toBeTrue();
    expect(snapshot(restored.state)).toEqual({ a: 1, b: 'x', nested: { x: 1, y: { z: 0 } } });
    expect(restored.baseline.isDirty()).toBeFalse();
    restored.state.nested.y.z = 1;
    expect(restored.baseline.isDirty()).toBeTrue();
  });

  it('do not bring back a field that the person deleted', () => {
    const defaults = () => ({ filters: { colour: 'red' }, other: { size: 1 } });
    const { state, restore } = track(defaults());
    delete state.filters.colour;
    state.other = {};
    const restored = restore();
    expect(fillDefaults(restored, defaults())).toBeFalse();
    expect(snapshot(restored.state)).toEqual({ filters: {}, other: {} });
  });

  it('bring back the getters of an object literal', () => {
    const defaults = () => ({
      items: [1],
      get count() {
        return this.items.length;
      },
    });
    const restored = track(defaults()).restore();
    fillDefaults(restored, defaults());
    restored.state.items.push(2);
    expect(restored.state.count).toBe(2);
  });
});

describe('handing over to a restored state', () => {
  it('keeps held references live, and leaves the old objects as they were', () => {
    const standard = { name: 'standard' };
    const [old, next] = [track({ shipping: standard }), track({ shipping: { name: 'express' } })];
    const { shipping } = old.state;
    const restored = next.restore();
    handOver(old.tracked, restored, false);
    expect([shipping.name, standard.name]).toEqual(['express', 'standard']);
    expect(restored.state).toBe(old.state);
  });

  it('keeps rows and excluded values within one history', () => {
    const { state, tracked, lines, restore } = track(
      { rows: [{ n: 1 }, { n: 2 }], card: '' },
      { exclude: ['card'] },
    );
    const second = state.rows[1];
    state.card = '4111';
    const next = restore([...lines(), '["splice",1,[],[0,2,["$ref",3],["$ref",2]]]']);
    handOver(tracked, next, true);
    expect([state.rows.indexOf(second), second.n, state.card]).toEqual([0, 2, '4111']);
  });
});
