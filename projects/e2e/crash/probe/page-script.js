// Runs before the application in every page of the crash test. It reports what the page shows, and
// carries out the test's commands, in the same way in all engines.
/* global io */
(() => {
  const MARKER = 'crash-test-marker';
  const BALLAST = 'crash-test-ballast';
  const clockShift = Number(document.currentScript.dataset.clockShift);
  if (clockShift) shiftClock(clockShift);

  const socket = io({ path: '/probe/socket', transports: ['websocket'], reconnection: false });
  const field = () => document.querySelector('#notes:is(.ng-pristine, .ng-dirty)');
  const indicator = () => document.querySelector('header hf-save-indicator');
  const dialog = () => document.querySelector('dialog[open], [role=dialog]');
  const quotaError = () => new DOMException('The quota has been exceeded.', 'QuotaExceededError');

  function shiftClock(shift) {
    const realNow = Date.now;
    const now = () => realNow() + shift;
    Date.now = now;
    window.Date = new Proxy(Date, {
      construct: (target, args, newTarget) =>
        Reflect.construct(target, args.length ? args : [now()], newTarget),
    });
    Object.defineProperty(performance, 'timeOrigin', { value: performance.timeOrigin + shift });
  }

  function resultOf(request) {
    return new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  }

  /** The test never answers this request, so the page runs nothing more, and uses no processor. */
  function block() {
    const request = new XMLHttpRequest();
    for (;;) {
      request.open('GET', '/probe/block', false);
      try {
        request.send();
      } catch {
        // WebKit gives up on a synchronous request after ten seconds.
      }
    }
  }

  function abortForQuota(transaction) {
    Object.defineProperty(transaction, 'error', { value: quotaError(), configurable: true });
    transaction.commit = () => undefined;
    queueMicrotask(() => transaction.abort());
  }

  const commands = {
    look: () => ({
      text: field()?.value,
      status: indicator()?.dataset.status,
      dialog: dialog()?.textContent,
      now: Date.now(),
    }),

    /** Puts the caret after the text, and from now on reports each key and each status. */
    watch() {
      field().focus();
      field().setSelectionRange(field().value.length, field().value.length);
      addEventListener('input', () => socket.emit('key'));
      const observer = new MutationObserver(() =>
        socket.emit('status', indicator().dataset.status),
      );
      observer.observe(indicator(), { attributeFilter: ['data-status'] });
      return field().value;
    },

    go(url) {
      addEventListener('beforeunload', (event) => event.stopImmediatePropagation(), true);
      location.replace(url);
    },

    restore() {
      const buttons = [...(dialog()?.querySelectorAll('button') ?? [])];
      const button = buttons.find((each) => each.textContent.trim() === 'Restore');
      button?.click();
      return !!button;
    },

    block,

    async holdTransaction() {
      const database = await resultOf(indexedDB.open('holdfast'));
      const names = [...database.objectStoreNames];
      const transaction = database.transaction(names, 'readwrite');
      transaction.objectStore(names[0]).count().onsuccess = block;
    },

    async plantMarker() {
      const database = await resultOf(indexedDB.open(MARKER));
      database.close();
    },

    /** Chromium may never answer just after a clearing, so silence counts as "not yet". */
    async hasLostMarker() {
      const noAnswer = new Promise((resolve) => setTimeout(resolve, 200));
      const databases = await Promise.race([indexedDB.databases(), noAnswer]);
      return !!databases?.every(({ name }) => name !== MARKER);
    },

    async clearByHeader() {
      await fetch('/probe/clear');
    },

    reportQuotaErrors() {
      const begin = IDBDatabase.prototype.transaction;
      IDBDatabase.prototype.transaction = function (...args) {
        const transaction = begin.apply(this, args);
        transaction.addEventListener('abort', () => {
          if (transaction.error?.name === 'QuotaExceededError') socket.emit('quota');
        });
        return transaction;
      };
    },

    /** Fills the browser's real quota with a file, but for some 20 KB. */
    async addBallast() {
      const folder = await navigator.storage.getDirectory();
      const file = await folder.getFileHandle(BALLAST, { create: true });
      const stream = await file.createWritable();
      const { quota, usage } = await navigator.storage.estimate();
      await stream.write(new Uint8Array(quota - usage - 20_000));
      await stream.close();
    },

    async removeBallast() {
      const folder = await navigator.storage.getDirectory();
      await folder.removeEntry(BALLAST);
    },

    /** Fails writes as a full store does: IndexedDB aborts afterwards, and Cache Storage rejects. */
    imitateQuota(bytes) {
      let room = bytes;
      for (const name of ['add', 'put']) {
        const write = IDBObjectStore.prototype[name];
        IDBObjectStore.prototype[name] = function (value, key) {
          room -= `${key}${value}`.length;
          if (room < 0) abortForQuota(this.transaction);
          return write.call(this, value, key);
        };
      }
      const put = Cache.prototype.put;
      Cache.prototype.put = function (...args) {
        return room < 0 ? Promise.reject(quotaError()) : put.apply(this, args);
      };
    },
  };

  document.addEventListener('freeze', () => socket.emit('freeze'));
  document.addEventListener('click', () => socket.emit('click'));
  socket.on('command', async (name, argument, answer) => {
    try {
      answer({ value: await commands[name](argument) });
    } catch (error) {
      answer({ error: String(error) });
    }
  });
})();
