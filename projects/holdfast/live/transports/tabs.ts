import { inject } from '@angular/core';
import { ɵPage } from 'ngx-holdfast';
import { LiveTransport } from '../transport';

/** Messages reach this application's tabs in this browser, if they have the same user. */
export function tabsTransport(): LiveTransport {
  return ({ user, receive }) => {
    const tabs = new BroadcastChannel(
      `holdfast-live/${JSON.stringify([inject(ɵPage).appId, user])}`,
    );
    tabs.onmessage = ({ data }: MessageEvent<[string, string]>) => receive(...data);
    return {
      subscribe: () => undefined,
      unsubscribe: () => undefined,
      publish(channel, json) {
        tabs.postMessage([channel, json]);
        receive(channel, json);
      },
      close: () => tabs.close(),
    };
  };
}
