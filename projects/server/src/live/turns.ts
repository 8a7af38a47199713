/** Runs the work for each key in the order in which it was given. */
export class Turns {
  private readonly last = new Map<string, Promise<unknown>>();

  take<T>(work: () => T | Promise<T>, key = ''): Promise<T> {
    const result = (this.last.get(key) ?? Promise.resolve()).then(work);
    const leave = () => void (this.last.get(key) === done && this.last.delete(key));
    const done: Promise<void> = result.then(leave, leave);
    this.last.set(key, done);
    return result;
  }
}
