import { Sliced } from './slices';

interface Job<T> {
  work?: Sliced<T>;
  step?: IteratorResult<void, T>;
}

/**
 * Keeps the latest few pieces of work, finished or not. Loads that ask for the same one take its
 * steps in turn, so it is done once, and goes on when one of them is aborted.
 */
export class KeptWork<T> {
  private readonly jobs = new Map<string, Job<T>>();

  constructor(private readonly capacity: number) {}

  *get(question: unknown, start: () => Sliced<T>): Sliced<T> {
    const { jobs } = this;
    const id = JSON.stringify(question);
    const job = jobs.get(id) ?? {};
    jobs.delete(id);
    jobs.set(id, job);
    if (jobs.size > this.capacity) jobs.delete([...jobs.keys()][0]);
    while (!job.step?.done) {
      const work = job.work ?? start();
      // Work that throws cannot go on, so the next to ask starts it again.
      job.work = undefined;
      job.step = work.next();
      if (job.step.done) break;
      job.work = work;
      yield;
    }
    return job.step.value;
  }
}
