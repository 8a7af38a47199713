import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { createApp } from './app';
import { openDatabase } from './database';

const folder = mkdtempSync(join(tmpdir(), 'holdfast-'));
const [app, otherProcess] = [
  createApp(await openDatabase(folder)),
  createApp(await openDatabase(folder)),
];
after(() => rmSync(folder, { recursive: true }));

const post = (server, path, body, headers) =>
  server.request(`/api/${path}`, {
    method: 'POST',
    body: JSON.stringify(body),
    headers: { 'content-type': 'application/json', ...headers },
  });
const signIn = async (name) => ({
  cookie: (await post(app, 'session', { name })).headers.get('set-cookie').split(';')[0],
});
const POST = { reference: 'r', title: '<b>Hello</b>', text: 'Text' };

describe('the blog', () => {
  it('stores a post once for each author, with a session from another process', async () => {
    for (const name of ['Zoë; 李', 'Zoë; 李', 'Bo']) {
      assert.equal((await post(otherProcess, 'posts', POST, await signIn(name))).status, 201);
    }
    const posts = await (await app.request('/api/posts')).json();
    assert.deepEqual(
      posts.map(({ author, title }) => [author, title]),
      [
        ['Bo', POST.title],
        ['Zoë; 李', POST.title],
      ],
    );
  });

  it('refuses a used reference with other content, and keeps the post', async () => {
    const cy = await signIn('Cy');
    await post(app, 'posts', POST, cy);
    assert.equal((await post(app, 'posts', { ...POST, text: 'Other' }, cy)).status, 422);
    const posts = await (await app.request('/api/posts')).json();
    assert.deepEqual(
      posts.filter(({ author }) => author === 'Cy').map(({ text }) => text),
      [POST.text],
    );
  });

  it('refuses strangers, forms of other sites, bad names and bad posts', async () => {
    const ann = await signIn('Ann');
    assert.equal((await post(app, 'posts', POST)).status, 401);
    const form = { ...ann, 'content-type': 'text/plain', origin: 'http://other.test' };
    for (const path of ['posts', 'session'])
      assert.equal((await post(app, path, POST, form)).status, 403);
    for (const name of ['', ' a', 'a\0', '\ud800', 'x'.repeat(41), 7]) {
      assert.equal((await post(app, 'session', { name })).status, 422);
    }
    for (const body of [null, { ...POST, title: ' ' }, { ...POST, text: 7 }]) {
      assert.equal((await post(app, 'posts', body, ann)).status, 422);
    }
  });
});
