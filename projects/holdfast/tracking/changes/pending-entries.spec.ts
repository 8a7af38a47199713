import { newOrder, ORDER } from '../../spec-support/order-model';
import { track } from '../../spec-support/tracked';
import { PendingChanges, pendingRows } from './pending-changes';

describe('pending changes over rows of their own task', () => {
  it('are searched once for added rows, however many loaded ones are asked about', () => {
    const { state } = track({ loaded: [1, 2, 3].map(newOrder), pending: pendingRows() });
    const changes = new PendingChanges(ORDER, state.pending);
    changes.add(newOrder(4));
    const searches = spyOn(Map.prototype, Symbol.iterator).and.callThrough();
    const walks = spyOn(Map.prototype, 'entries').and.callThrough();
    const count = () => searches.calls.count() + walks.calls.count();
    changes.idOf(state.loaded[0]);
    const first = count();
    state.loaded.forEach((row) => changes.idOf(row));
    expect([first > 0, count()]).toEqual([true, first]);
    expect(changes.stateOf(changes.add(newOrder(5)))).toBe('added');
  });
});
