import { Injectable } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { withNgxsStoragePlugin } from '@ngxs/storage-plugin';
import { Action, provideStore, State, StateContext, Store } from '@ngxs/store';
import { Start } from '../contender';
import { Orders } from '../rows';

class SetNote {
  static readonly type = '[Orders] Set note';
  constructor(
    readonly index: number,
    readonly note: string,
  ) {}
}

@State<Orders>({ name: 'orders', defaults: { rows: [] } })
@Injectable()
class OrdersState {
  @Action(SetNote)
  setNote(context: StateContext<Orders>, { index, note }: SetNote): void {
    const { rows } = context.getState();
    context.setState({ rows: rows.with(index, { ...rows[index], note }) });
  }
}

export const start: Start = async (orders) => {
  const { injector } = await createApplication({
    providers: [provideStore([OrdersState], withNgxsStoragePlugin({ keys: ['orders'] }))],
  });
  const store = injector.get(Store);
  store.reset({ orders });
  return { edit: (index, note) => void store.dispatch(new SetNote(index, note)) };
};
