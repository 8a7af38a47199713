import { persist } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { Start } from '../contender';
import { Orders } from '../rows';

/** The store without React, updated by the least copying that immutability allows. */
export const start: Start = async (orders) => {
  const store = createStore<Orders>()(persist(() => orders, { name: 'orders' }));
  return {
    edit(index, note) {
      try {
        store.setState(({ rows }) => ({ rows: rows.with(index, { ...rows[index], note }) }));
      } catch (error) {
        // The check of what is stored reports a full storage.
        if ((error as Error).name !== 'QuotaExceededError') throw error;
      }
    },
  };
};
