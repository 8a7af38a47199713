import { setTimeout as sleep } from 'node:timers/promises';

/** Rejects if `work` takes too long. `what` completes the sentence "Gave up waiting for …". */
export async function within(limit, what, work) {
  let timer;
  const overdue = new Promise((_, reject) => {
    timer = setTimeout(() => reject(gaveUp(limit, what)), limit);
  });
  try {
    return await Promise.race([work, overdue]);
  } finally {
    clearTimeout(timer);
  }
}

/** Asks again and again, and says whether the answer became true in time. */
export async function becomesTrue(limit, isTrue) {
  const end = performance.now() + limit;
  while (!(await isTrue())) {
    if (performance.now() > end) return false;
    await sleep(40);
  }
  return true;
}

export async function until(limit, what, isTrue) {
  if (!(await becomesTrue(limit, isTrue))) throw gaveUp(limit, what);
}

function gaveUp(limit, what) {
  return new Error(`Gave up waiting for ${what} after ${limit / 1000} s.`);
}
