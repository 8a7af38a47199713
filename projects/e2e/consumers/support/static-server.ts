import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { basename, extname, join } from 'node:path';
import { text } from 'node:stream/consumers';

/** Serves a build on loopback. It accepts any POST, and keeps it in `posts`. */
export async function serveBuild(output) {
  const posts = [];
  const server = createServer(async (request, response) => {
    if (request.method === 'POST') {
      posts.push({ url: request.url, body: await text(request) });
      return response.writeHead(204).end();
    }
    const name = basename(request.url) || 'index.html';
    const body = await readFile(join(output, 'browser', name)).catch(() => undefined);
    const type = { '.js': 'text/javascript', '.css': 'text/css' }[extname(name)] ?? 'text/html';
    return response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, posts };
}
