import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { Ending } from './exchange';

type Method = (...args: unknown[]) => unknown;

/** Calls `end` just before the headers are fixed, and holds the response back until the values are stored. */
export function endBeforeSending(response: ServerResponse, end: () => Ending): void {
  const methods = response as unknown as Record<string, Method>;
  let ending: Ending | undefined;
  let held: (() => unknown)[] | undefined;

  function finish(): void {
    if (ending) return;
    ending = end();
    if (ending.cookies.length) {
      response.appendHeader('set-cookie', [...ending.cookies]);
      if (!response.hasHeader('cache-control')) response.setHeader('cache-control', 'no-store');
    }
    if (!ending.stored) return;
    const calls: (() => unknown)[] = (held = []);
    ending.stored
      .then(() => {
        held = undefined;
        calls.forEach((call) => call());
      })
      .catch((error: Error) => response.destroy(error));
  }

  const writeHead = methods['writeHead'].bind(response);
  methods['writeHead'] = (status, ...rest) => {
    if (ending) return writeHead(status, ...rest);
    // Headers that are given here would replace ours.
    setHeaders(response, rest.find((each) => typeof each === 'object') ?? {});
    finish();
    return writeHead(status, ...rest.filter((each) => typeof each === 'string'));
  };

  for (const name of ['write', 'end', 'flushHeaders']) {
    const original = methods[name].bind(response);
    methods[name] = (...args) => {
      finish();
      if (!held) return original(...args);
      // Express goes by `headersSent` to tell whether a request has been answered.
      if (!response.headersSent) response.writeHead(response.statusCode);
      held.push(() => original(...args));
      return name === 'write' ? true : response;
    };
  }
}

function setHeaders(response: ServerResponse, headers: object): void {
  if (!Array.isArray(headers)) {
    for (const [name, value] of Object.entries(headers as OutgoingHttpHeaders))
      if (value !== undefined) response.setHeader(name, value);
    return;
  }
  const list = (Array.isArray(headers[0]) ? headers.flat() : headers) as string[];
  for (let at = 0; at < list.length; at += 2) response.removeHeader(list[at]);
  for (let at = 0; at < list.length; at += 2) response.appendHeader(list[at], list[at + 1]);
}
