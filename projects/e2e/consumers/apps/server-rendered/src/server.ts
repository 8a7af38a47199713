import {
  AngularNodeAppEngine,
  createNodeRequestHandler,
  isMainModule,
  writeResponseToNodeResponse,
} from '@angular/ssr/node';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';

const engine = new AngularNodeAppEngine();

export const reqHandler = createNodeRequestHandler(async (request, response) => {
  if (request.url?.endsWith('.js')) {
    const script = await readFile(join(import.meta.dirname, '../browser', basename(request.url)));
    response.writeHead(200, { 'content-type': 'text/javascript' }).end(script);
    return;
  }
  const rendered = await engine.handle(request);
  await writeResponseToNodeResponse(rendered ?? new Response(null, { status: 404 }), response);
});

if (isMainModule(import.meta.url)) {
  const server = createServer(reqHandler);
  server.listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port));
  // The process then ends by itself, after whatever work the requests have left behind.
  process.on('disconnect', () => server.close());
}
