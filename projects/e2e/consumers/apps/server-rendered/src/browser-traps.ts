import { appendFileSync } from 'node:fs';

const BROWSER_APIS = [
  'localStorage',
  'sessionStorage',
  'indexedDB',
  'BroadcastChannel',
  'navigator',
  'addEventListener',
];

const record = (line: string) => appendFileSync(process.env['TRAP_LOG']!, `${line}\n`);

/** Makes browser APIs throw. Each use is also written down, since the caller may catch the error. */
export function setBrowserTraps(owner: object, label: string): void {
  for (const name of BROWSER_APIS) {
    Object.defineProperty(owner, name, {
      configurable: true,
      get() {
        record(`touched ${label}.${name}`);
        throw new Error(`${label}.${name} is used on the server.`);
      },
    });
  }
  record(`trapped ${label}`);
}
