import { ApplicationRef, inject, provideAppInitializer } from '@angular/core';
import { DraftsService } from 'ngx-holdfast';
import { withServerTie } from 'ngx-holdfast/live';
import { button, until, useApplications } from '../../spec-support/application';

const CURVE = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
const base64url = (bytes) =>
  new Uint8Array(bytes).toBase64({ alphabet: 'base64url', omitPadding: true });

describe('withServerTie', () => {
  const browser = useApplications();
  const notice = () => document.querySelector('hf-tie-notice dialog[open]')?.textContent ?? '';
  const newKeys = () => crypto.subtle.generateKey(CURVE, true, ['sign', 'verify']);
  let keys, answer;

  async function signed(challenge, { origin = location.origin, key = keys.privateKey } = {}) {
    const text = new TextEncoder().encode(`holdfast-tie-1\n${origin}\n${challenge}`);
    return Response.json({ signature: base64url(await crypto.subtle.sign(CURVE, key, text)) });
  }

  async function start(options) {
    const publicKey = base64url(await crypto.subtle.exportKey('raw', keys.publicKey));
    return browser.start({ features: [withServerTie({ url: '/tie', publicKey })], ...options });
  }

  beforeEach(async () => {
    keys = await newKeys();
    spyOn(console, 'error');
    spyOn(window, 'fetch').and.callFake(async (_url, { body }) => answer(body));
  });

  for (const [what, wrong] of Object.entries({
    'another challenge': () => signed('0'.repeat(64)),
    'another origin': (body) => signed(body, { origin: 'https://shop.example' }),
    'another key': async (body) => signed(body, { key: (await newKeys()).privateKey }),
    'a page': () => new Response('<!doctype html>'),
    'a missing route': () => new Response('', { status: 404 }),
  })) {
    it(`does not start on an answer with ${what}`, async () => {
      answer = wrong;
      let app;
      const started = start().then((result) => (app = result));
      await until(() => notice().includes('cannot run here'));
      expect(app).toBeUndefined();
      answer = signed;
      button('Try again').click();
      await started;
      expect(notice()).toBe('');
    });
  }

  it('asks a failing server again by itself, with a new challenge', async () => {
    answer = () => new Response('', { status: 503 });
    const started = start();
    await until(() => notice().includes('cannot be reached'));
    answer = signed;
    await started;
    const challenges = fetch.calls.allArgs().map(([, { body }]) => body);
    expect(new Set(challenges).size).toBe(challenges.length);
  });

  it('offers drafts only once it is accepted', async () => {
    const earlier = await browser.start();
    earlier.tasks.get('note', () => ({ text: '' })).text = 'Dear';
    await earlier.tasks.save();
    earlier.close();
    answer = () => new Response('', { status: 403 });
    let drafts, application;
    const probe = provideAppInitializer(() => {
      [drafts, application] = [inject(DraftsService), inject(ApplicationRef)];
    });
    const started = start({ restore: 'ask', providers: [probe] });
    await until(() => notice() && drafts.offered().length);
    application.tick();
    expect(button('Discard')).toBeUndefined();
    answer = signed;
    button('Try again').click();
    await started;
    await until(() => button('Discard'));
  });

  it('names an option that is wrong', () => {
    expect(() => withServerTie({ publicKey: 'x' })).toThrowError(/`url`/);
    expect(() => withServerTie({ url: '/tie', publicKey: 'x' })).toThrowError(/`publicKey`/);
  });
});
