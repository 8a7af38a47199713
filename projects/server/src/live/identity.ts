import type { Socket } from 'socket.io';
import { toRequest } from '../http/node-handler';
import { Settings } from './options';
import { Refusal } from './refusal';

/**
 * The user of a connection. The client says whom its page shows, and the application must agree. So
 * a page that has signed out, or changed its user, gets nothing for a cookie that is still there.
 */
export async function identify(socket: Socket, settings: Settings): Promise<string | undefined> {
  const { user = null, authorization } = socket.handshake.auth as Record<string, unknown>;
  if (user === null) {
    if (settings.anonymous) return undefined;
    throw new Refusal(
      'unauthenticated',
      'Live updates need a user. Call DraftsService.setUser() after signing in.',
    );
  }
  const found = await settings.authenticate(requestOf(socket, authorization));
  if (found && found === user) return found;
  throw new Refusal(
    'unauthenticated',
    'The user that was given to DraftsService.setUser() is not signed in at the server.',
  );
}

function requestOf(socket: Socket, authorization: unknown): Request {
  const request = toRequest(socket.request);
  if (!request) throw new Refusal('invalid', 'The host or URL of the request is not valid.');
  if (authorization === undefined) return request;
  if (typeof authorization !== 'string' || !/^[ -~]*$/.test(authorization))
    throw new Refusal('invalid', '`authorization` is not the text of a header.');
  // A browser cannot put headers on a WebSocket.
  request.headers.set('authorization', authorization);
  return request;
}
