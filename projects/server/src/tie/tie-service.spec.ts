import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { createTieService, generateTieKeys } from '../index';

const ORIGIN = 'https://shop.example';
const CHALLENGE = 'ab'.repeat(32);

describe('createTieService', () => {
  const { publicKey, privateKey } = generateTieKeys();
  const tie = createTieService({ privateKey, origins: [ORIGIN] });
  const ask = (body, headers = { origin: ORIGIN }, method = 'POST') =>
    tie.fetch(new Request('http://localhost/tie', { method, headers, body }));

  it('signs the challenge together with the origin', async () => {
    const { signature } = await (await ask(CHALLENGE)).json();
    const curve = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
    const bytes = (text) => Buffer.from(text, 'base64url');
    const key = await crypto.subtle.importKey('raw', bytes(publicKey), curve, false, ['verify']);
    const signed = Buffer.from(`holdfast-tie-1\n${ORIGIN}\n${CHALLENGE}`);
    assert.ok(await crypto.subtle.verify(curve, key, bytes(signature), signed));
  });

  it('refuses any other origin, in an answer that it can read', async () => {
    for (const origin of ['http://shop.example', `${ORIGIN}.example`, `${ORIGIN}:1`, 'null', '']) {
      const { status, headers } = await ask(CHALLENGE, origin ? { origin } : {});
      assert.deepEqual([status, headers.get('access-control-allow-origin')], [403, '*']);
    }
  });

  it('signs nothing but a challenge', async () => {
    for (const body of ['', 'ab', `${CHALLENGE}\n`, 'z'.repeat(64), 'a'.repeat(1e6)])
      assert.equal((await ask(body)).status, 400);
    assert.equal((await ask(undefined, undefined, 'GET')).status, 405);
  });

  it('names an option that is wrong', () => {
    for (const key of [undefined, '', publicKey])
      assert.throws(() => createTieService({ privateKey: key, origins: [ORIGIN] }), /privateKey/);
    for (const origins of [undefined, [], [`${ORIGIN}/`], ['*'], ['https://*.example'], ['null']])
      assert.throws(() => createTieService({ privateKey, origins }), /`origins`/);
  });
});
