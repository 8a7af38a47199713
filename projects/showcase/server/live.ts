import { createLiveServer, LiveAccess, LiveServer } from 'holdfast-server';
import { LIVE_PATH, MAX_EXCERPT, Typing } from '../src/app/blog/live/typing';
import { MAX_TITLE } from '../src/app/blog/post';
import { authenticate } from './session';

/** Anyone reads the blog. Authors say only what they themselves are typing. */
function authorize({ user, action, channel, id, message }: LiveAccess): boolean {
  if (id !== undefined) return false;
  if (action === 'subscribe') return channel === 'posts' || channel === 'typing';
  const { author, title, excerpt } = (message ?? {}) as Partial<Typing>;
  const fits = (text: unknown, most: number) => typeof text === 'string' && text.length <= most;
  if (channel !== 'typing' || !user || author !== user) return false;
  return fits(title, MAX_TITLE) && fits(excerpt, MAX_EXCERPT);
}

/** @param databaseUrl PostgreSQL, which carries the messages between processes. */
export function openLive(databaseUrl?: string): Promise<LiveServer> {
  const limits = { messageBytes: 8192 };
  return createLiveServer({
    authenticate,
    authorize,
    anonymous: true,
    path: LIVE_PATH,
    databaseUrl,
    limits,
  });
}
