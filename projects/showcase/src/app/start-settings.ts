const KEY = 'showcase/';

function flag(name: string) {
  return {
    get: () => read(() => localStorage.getItem(KEY + name) !== null),
    set: (on: boolean) =>
      on ? localStorage.setItem(KEY + name, '1') : localStorage.removeItem(KEY + name),
  };
}

/** The showcase also starts where storage is blocked. */
function read(get: () => boolean): boolean {
  try {
    return get();
  } catch {
    return false;
  }
}

const slowStart = flag('slow-start');

/** Choices that an application would fix in its code. Visitors change them, and reload. */
export const startSettings = {
  ask: flag('ask'),
  encrypt: flag('encrypt'),
  slowStart,
  takeSlowStart(): boolean {
    const wanted = slowStart.get();
    if (wanted) slowStart.set(false);
    return wanted;
  },
};
