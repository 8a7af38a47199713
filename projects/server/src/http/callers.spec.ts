import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { ODataError, openSqlite } from '../index';
import { serveDrafts } from '../spec-support/draft-client';
import { startLive } from '../spec-support/live';

const LISTED = 'capacitor://app';

/** Each starts a service, and gives a function that tells whether Ada gets in with these headers. */
const SERVICES = {
  async 'the draft service'(test, options) {
    const database = openSqlite(':memory:');
    test.after(() => database.destroy());
    const ada = serveDrafts(database, options)('ada');
    return async (headers) => {
      const all = { origin: 'http://localhost', ...headers };
      return (await ada.send('list', { prefix: '', runs: [] }, all)).ok;
    };
  },
  async 'the live server'(test, options) {
    const { connect } = await startLive(test, options);
    return (headers) => connect('ada', { headers }).then(Boolean, () => false);
  },
};

for (const [name, start] of Object.entries(SERVICES)) {
  describe(name, () => {
    it('takes its own origin, with or without a list of others', async (test) => {
      for (const origins of [undefined, [], [LISTED]]) {
        const admits = await start(test, { origins });
        const behindProxy = { origin: 'https://shop.example', 'sec-fetch-site': 'same-origin' };
        assert.deepEqual([await admits(), await admits(behindProxy)], [true, true]);
        assert.equal(await admits({ origin: LISTED }), !!origins?.length);
        assert.equal(await admits({ origin: 'https://other.example' }), false);
        assert.equal(await admits({ 'sec-fetch-site': 'cross-site' }), false);
      }
    });

    it('does not start without `authenticate`, or with what is no origin', async (test) => {
      await assert.rejects(start(test, { authenticate: undefined }), /`authenticate`/);
      for (const origins of [LISTED, ['*'], ['https://*.example'], ['https://shop.example/']])
        await assert.rejects(start(test, { origins }), /`origins`/);
    });

    it('takes null, undefined, empty text and a 401 for nobody', async (test) => {
      const signedOut = () => Promise.reject(new ODataError(401, 'SignedOut', 'Sign in.'));
      for (const authenticate of [() => null, () => undefined, () => '', signedOut]) {
        const errors = [];
        const admits = await start(test, { authenticate, onError: (each) => errors.push(each) });
        assert.deepEqual([await admits(), errors], [false, []]);
      }
    });

    it('reports an id that is not text, or cannot be stored', async (test) => {
      for (const id of [7, { id: 'ada' }, 'a\0', 'a\ud800', 'a'.repeat(257)]) {
        const errors = [];
        const onError = (each) => errors.push(each);
        const admits = await start(test, { authenticate: () => id, onError });
        assert.equal(await admits(), false);
        assert.match(errors[0].message, /authenticate\(\) must return/);
      }
    });
  });
}
