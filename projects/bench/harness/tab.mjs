/** A page that offers its steps as the functions of `globalThis.bench`. */
export class Tab {
  static async open(context, url) {
    const page = await context.newPage();
    await page.goto(url);
    await page.waitForFunction(() => 'bench' in globalThis);
    const session = await context.newCDPSession(page);
    await session.send('Performance.enable');
    return new Tab(page, session);
  }

  constructor(page, session) {
    this.page = page;
    this.session = session;
  }

  call(step, ...args) {
    return this.page.evaluate(([step, args]) => globalThis.bench[step](...args), [step, args]);
  }

  /** Milliseconds for which the main thread has run. Waiting for a busy processor does not count. */
  async threadTime() {
    const { metrics } = await this.session.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'ThreadTime').value * 1000;
  }

  /** Bytes in use after a full collection, with the strings and buffers that lie outside V8's heap. */
  async heap() {
    await this.session.send('HeapProfiler.collectGarbage');
    await this.session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await this.session.send('Runtime.getHeapUsage');
    return usedSize + backingStorageSize;
  }

  close() {
    return this.page.close();
  }
}
