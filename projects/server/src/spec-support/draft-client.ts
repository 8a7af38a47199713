import { createDraftService } from '../index';

/** A draft service that takes its user from a header, and a client of it for each user. */
export function serveDrafts(database, options = {}) {
  const service = createDraftService({
    database,
    path: '/drafts',
    authenticate: (request) => request.headers.get('x-user'),
    ...options,
  });
  return (user) => {
    const send = (name, body, headers = {}) =>
      service.fetch(
        new Request(`http://localhost/drafts/${name}`, {
          method: 'POST',
          headers: {
            'content-type': 'application/json',
            ...(user && { 'x-user': user }),
            ...headers,
          },
          body: typeof body === 'string' ? body : JSON.stringify({ user, ...body }),
        }),
      );
    /** The answer, or for a refusal its status and code. */
    const call = async (name, body, headers) => {
      const response = await send(name, body, headers);
      const answer = await response.json();
      return response.ok ? (answer.outcome ?? answer) : `${response.status} ${answer.error.code}`;
    };
    return {
      service,
      send,
      call,
      append: (id, from, entries, more) =>
        call('append', { id, from, entries, revision: 'r', ...more }),
      read: async (id, from = 0) => (await call('read', { id, from })).entries,
      ids: async (prefix = '') =>
        (await call('list', { prefix, runs: [] })).records.map(({ id }) => id).sort(),
    };
  };
}
