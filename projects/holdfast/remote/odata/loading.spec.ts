import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { defineModel } from 'ngx-holdfast/model';
import { odataSource } from 'ngx-holdfast/remote';
import { until } from '../../spec-support/application';
import { LINE } from '../../spec-support/odata-service';

const TRIP = defineModel({
  name: 'Trip',
  key: 'Id',
  fields: {
    Id: { kind: 'integer' },
    Name: { kind: 'text' },
    Fare: { kind: 'decimal' },
    Day: { kind: 'date' },
    At: { kind: 'time' },
    Booked: { kind: 'dateTime' },
    Lines: { kind: 'list', model: LINE },
  },
});
const failure = (code) => jasmine.objectContaining({ name: 'ODataError', code });

describe('loading from an OData service', () => {
  let requests;

  beforeEach(() => {
    requests = [];
    const sign = (request, next) => next(request.clone({ setHeaders: { Authorization: 'me' } }));
    TestBed.configureTestingModule({
      providers: [provideHttpClient(withInterceptors([sign])), provideHttpClientTesting()],
    });
  });
  afterEach(() => TestBed.inject(HttpTestingController).verify());

  const sourceOf = (options = {}) =>
    TestBed.runInInjectionContext(() => odataSource(TRIP, { url: '/odata/Trips', ...options }));
  const next = () => until(() => TestBed.inject(HttpTestingController).match(() => true)[0]);

  async function load(query, pages, options?) {
    const loading = sourceOf(options).load(query);
    loading.catch(() => undefined);
    for (const page of pages) {
      const call = await next();
      requests.push(call.request);
      if (typeof page === 'function') page(call);
      else call.flush(JSON.stringify(page));
    }
    return loading;
  }

  it("goes through interceptors, and gives values in the model's forms", async () => {
    const value = [
      {
        '@etag': 'a',
        '@odata.id': 'x',
        Id: '1',
        Name: '007',
        Fare: '1.50',
        Day: '2021-04-20T00:00:00+09:00',
      },
      { At: '13:30:00.0000000', Booked: '2021-04-20T15:00:00.1234567+02:00', Fare: null },
      { At: '13:30:05.25', Lines: [{ Quantity: '2', '@odata.etag': 'b' }] },
    ];
    const filter = { field: 'Name', op: 'eq', value: "B's & co" };
    const result = await load({ filter, count: true }, [{ '@odata.count': '3', value }], {
      url: '/odata/Trips?client=1',
    });
    const parameters = new URL(requests[0].urlWithParams, location.href).searchParams;
    expect([
      parameters.get('client'),
      parameters.get('$filter'),
      requests[0].headers.get('authorization'),
    ]).toEqual(['1', "Name eq 'B''s & co'", 'me']);
    expect(result).toEqual({
      count: 3,
      rows: [
        { '@odata.etag': 'a', Id: 1, Name: '007', Fare: 1.5, Day: '2021-04-20' },
        { At: '13:30', Booked: '2021-04-20T13:00:00.123Z', Fare: null },
        { At: '13:30:05.250', Lines: [{ Quantity: 2, '@odata.etag': 'b' }] },
      ],
    });
  });

  it('reads aggregates by their function', async () => {
    const aggregates = [
      { as: 'total', fn: 'sum', field: 'Fare' },
      { as: 'first', fn: 'min', field: 'Name' },
    ];
    const { rows } = await load({ groupBy: ['Id'], aggregates }, [
      { value: [{ Id: '1', total: '2.5', first: '007' }] },
    ]);
    expect(rows).toEqual([{ Id: 1, total: 2.5, first: '007' }]);
  });

  it('follows next links, also of expanded lists, until it has enough', async () => {
    const { rows } = await load({ take: 3 }, [
      {
        value: [{ Id: 1, Lines: [{}], 'Lines@odata.nextLink': 'Trips(1)/Lines?$skip=1' }],
        '@odata.nextLink': `${location.origin}/odata/Trips?p=2`,
      },
      { value: [{}] },
      { value: [], '@nextLink': `${location.origin}//other.invalid/Trips` },
      { value: [{ Id: 2 }, { Id: 3 }, { Id: 4 }], '@odata.nextLink': 'Trips?p=4' },
    ]);
    expect([rows.map(({ Id }) => Id), rows[0].Lines.length]).toEqual([[1, 2, 3], 2]);
    expect(requests.slice(1).map(({ url }) => url)).toEqual([
      '/odata/Trips(1)/Lines?$skip=1',
      '/odata/Trips?p=2',
      `${location.origin}//other.invalid/Trips`,
    ]);
  });

  it('follows no link to another origin', async () => {
    for (const link of [
      'https://other.invalid/',
      '//other.invalid/',
      '\\\\other.invalid',
      `blob:${location.origin}/a`,
    ]) {
      await expectAsync(load({}, [{ value: [], '@odata.nextLink': link }])).toBeRejectedWith(
        failure('ForeignLink'),
      );
    }
  });

  it('stops at links that never end', async () => {
    const page = (p) => ({ value: [], '@odata.nextLink': `Trips?p=${p}` });
    await expectAsync(load({}, [1, 1].map(page))).toBeRejectedWithError(/circle/);
    await expectAsync(load({}, [1, 2, 3].map(page), { maxPages: 3 })).toBeRejectedWith(
      failure('TooManyPages'),
    );
  });

  it('cancels the request at an abort', async () => {
    const stop = new AbortController();
    const loading = sourceOf().load({}, stop.signal);
    const call = await next();
    stop.abort('enough');
    await expectAsync(loading).toBeRejectedWith('enough');
    expect(call.cancelled).toBeTrue();
    await expectAsync(sourceOf().load({}, stop.signal)).toBeRejectedWith('enough');
  });

  for (const [status, body, message] of [
    [400, '{"error":{"code":"X","message":"No such field."}}', 'No such field.'],
    [400, '{"error":{"message":{"lang":"en","value":"Older."}}}', 'Older.'],
    [403, '{"title":"Forbidden","detail":"Not yours."}', 'Not yours.'],
    [503, 'Back at noon.', 'Back at noon.'],
    [502, '<html>Bad gateway</html>', 'The service answered with status 502.'],
    [200, '<html>Sign in</html>', /not OData/],
    [200, '{"value":[1]}', /not OData/],
    [200, '{"value":[{"Id":"9007199254740993"}]}', /"Id".*too large/],
  ]) {
    it(`rejects a ${status} with ${body}`, async () => {
      const loading = load({}, [(call) => call.flush(body, { status, statusText: 'So' })]);
      await expectAsync(loading).toBeRejectedWithError(message);
    });
  }

  it('refuses options that cannot work', () => {
    expect(() => sourceOf({ batch: 'xml' })).toThrowError(/`batch` is "xml"/);
    expect(() => sourceOf({ maxPages: 0 })).toThrowError(/`maxPages` is 0/);
    expect(() => sourceOf({ serviceRoot: '/api' })).toThrowError(/no entity set below/);
  });
});
