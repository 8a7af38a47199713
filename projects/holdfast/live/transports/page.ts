import { LiveTransport } from '../transport';

/** Messages stay in this page. It is the default. */
export function pageTransport(): LiveTransport {
  const nothing = () => undefined;
  return ({ receive }) => ({
    subscribe: nothing,
    unsubscribe: nothing,
    publish: receive,
    close: nothing,
  });
}
