import { LiveServer } from 'holdfast-server';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { csrf } from 'hono/csrf';
import { MAX_TEXT, MAX_TITLE, NewPost, Post } from '../src/app/blog/post';
import { Database } from './database';
import { authenticate } from './session';

const SHOWN = 50;
const FIELDS = ['id', 'author', 'title', 'text', 'published'] as const;

function isPost(post: Partial<NewPost> | null | undefined): post is NewPost {
  const fits = (text: unknown, most: number) =>
    typeof text === 'string' && text.length <= most && !/[\0\p{Cs}]/u.test(text);
  if (!post || !fits(post.reference, 100) || !fits(post.text, MAX_TEXT)) return false;
  return fits(post.title, MAX_TITLE) && !!post.title?.trim();
}

/** Resolves to the post that has the reference, which may be an earlier one. */
function store(database: Database, author: string, post: NewPost): Promise<Post> {
  const { reference, title, text } = post;
  return database
    .insertInto('posts')
    .values({ author, reference, title, text, published: new Date().toISOString() })
    .onConflict((conflict) => conflict.columns(['author', 'reference']).doUpdateSet({ reference }))
    .returning(FIELDS)
    .executeTakeFirstOrThrow();
}

/** The blog: anyone reads it, and whoever is signed in adds to it. */
export function postRoutes(database: Database, live?: LiveServer): Hono {
  return new Hono()
    .get('/', async (context) => {
      const newest = database.selectFrom('posts').select(FIELDS).orderBy('id', 'desc');
      return context.json(await newest.limit(SHOWN).execute());
    })
    .post('/', csrf(), bodyLimit({ maxSize: 200_000 }), async (context) => {
      const author = authenticate(context.req.raw);
      if (!author) return context.json({ error: 'Sign in to publish.' }, 401);
      const sent = await context.req.json<Partial<NewPost> | null>().catch(() => undefined);
      if (!isPost(sent)) {
        const error = `A post needs a title of up to ${MAX_TITLE} characters, and its text can have ${MAX_TEXT}.`;
        return context.json({ error }, 422);
      }
      const post = await store(database, author, sent);
      if (post.title !== sent.title || post.text !== sent.text) {
        return context.json({ error: 'This reference belongs to another post.' }, 422);
      }
      await live?.publish('posts', { id: post.id });
      return context.json(post, 201);
    });
}
