import { Start } from '../contender';

/** The floor: one small record in a transaction of its own, and word that it is stored. */
export const start: Start = async () => {
  const request = indexedDB.open('bare');
  request.onupgradeneeded = () => request.result.createObjectStore('edits');
  await new Promise((resolve) => (request.onsuccess = resolve));
  const database = request.result;
  let count = 0;
  return {
    edit(index, note) {
      const transaction = database.transaction('edits', 'readwrite');
      transaction.objectStore('edits').put(`${index} ${note}`, count++);
      transaction.oncomplete = () => undefined;
      transaction.commit();
    },
  };
};
