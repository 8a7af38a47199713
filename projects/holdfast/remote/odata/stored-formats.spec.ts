import fixture from '../../spec-support/fixtures/format-1-unanswered-save.json';
import { OPTIONS } from '../../spec-support/format-tasks';
import { installFixture } from '../../spec-support/install-fixture';
import { ETAG, useOrders } from '../../spec-support/odata-service';

describe('an unanswered save that was stored in format 1', () => {
  const { open } = useOrders('pending');

  it('is repeated to the letter, and followed by what was typed after it', async () => {
    await installFixture(fixture);
    const page = await open({}, { ...OPTIONS, appId: fixture.appId });
    expect([page.source.isUnconfirmed(page.tracker), page.tracker.count()]).toEqual([true, 3]);
    const saving = page.save();
    const repeat = await page.batch();
    expect({ id: repeat.id, body: repeat.call.request.body }).toEqual(fixture.sent);
    const created = { Id: 3, [ETAG]: 'v3' };
    repeat.succeed(
      ...repeat.requests.map(({ method }) => (method === 'POST' ? created : undefined)),
    );
    const rest = await page.batch();
    expect(rest.lines).toEqual(['PATCH Orders(3) v3 {"Freight":4}']);
    rest.succeed();
    expect([await saving, page.tracker.count()]).toEqual([true, 0]);
  });
});
