import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { runInInjectionContext } from '@angular/core';
import { pendingRows, trackChanges, trackPendingChanges } from 'ngx-holdfast/forms';
import { defineModel } from 'ngx-holdfast/model';
import { ɵreadBatchRequest, ɵwriteBatchResponse } from 'ngx-holdfast/odata';
import { odataSource } from 'ngx-holdfast/remote';
import { until, useApplications } from './application';

export const ETAG = '@odata.etag';
export const LINE = defineModel({
  name: 'Line',
  key: 'Product',
  fields: {
    Product: { kind: 'text' },
    OrderId: { kind: 'integer' },
    Quantity: { kind: 'integer' },
  },
});
export const ORDER = defineModel({
  name: 'Order',
  key: 'Id',
  fields: {
    Id: { kind: 'integer', generated: true },
    City: { kind: 'text', maxLength: 40 },
    Freight: { kind: 'decimal' },
    Total: { kind: 'decimal', readOnly: true },
    Follows: { kind: 'integer' },
    Pin: { kind: 'password' },
    Lines: { kind: 'list', model: LINE },
  },
});

export const line = (Product, more = {}) => ({ Product, Quantity: 1, [ETAG]: Product, ...more });
export const order = (Id, more = {}) => ({
  Id,
  City: 'Bern',
  Freight: 1,
  Lines: [line('rye'), line('tea')],
  [ETAG]: `v${Id}`,
  ...more,
});

/** Applications with orders 1 and 2 under either kind of tracker, and a service that the spec plays. */
export function useOrders(kind = 'pending') {
  const browser = useApplications();

  function attach(app, options = {}, loaded = [order(1), order(2)]) {
    const http = app.get(HttpTestingController);
    const create = () => (kind === 'pending' ? pendingRows() : [order(1), order(2)]);
    const state = app.tasks.get('orders', create);
    const [source, tracker] = runInInjectionContext(app.ref.injector, () => [
      odataSource(ORDER, { url: '/odata/Orders', ...options }),
      kind === 'pending' ? trackPendingChanges(ORDER, state) : trackChanges(ORDER, state),
    ]);
    const rows = () => (kind === 'pending' ? [...tracker.over(loaded), ...tracker.added()] : state);
    const next = (test) => until(() => http.match(test)[0], 'a request');
    return {
      app,
      http,
      source,
      tracker,
      rows,
      row: (id) => rows().find(({ Id }) => Id === id),
      save: (signal?) => source.save(tracker, signal),
      add: (values) =>
        kind === 'pending'
          ? tracker.add(ORDER.create(values))
          : state[state.push(ORDER.create(values)) - 1],
      remove: (row) =>
        kind === 'pending' ? tracker.delete(row) : state.splice(state.indexOf(row), 1),
      reload: async (fresh?) => attach(await app.reload(), options, fresh),
      get: () => next(({ method }) => method === 'GET'),
      batch: async () => batchOf(await next(({ method }) => method === 'POST')),
    };
  }

  async function open(options?, settings = {}) {
    const providers = [provideHttpClient(), provideHttpClientTesting()];
    const app = await browser.start({ providers, ...settings });
    await app.tasks.whenReady();
    return attach(app, options);
  }
  return { browser, open };
}

function batchOf(call) {
  const { headers, body } = call.request;
  const { format, requests } = ɵreadBatchRequest(headers.get('content-type'), body, 100);
  const send = (responses) => {
    const answer = ɵwriteBatchResponse(format, responses);
    call.flush(answer.body, { headers: { 'content-type': answer.contentType } });
  };
  return {
    call,
    requests,
    id: headers.get('repeatability-request-id'),
    exact: [headers.keys().map((name) => headers.get(name)), body],
    lines: requests.map(({ method, url, headers, body }) =>
      [method, url, headers['if-match'], JSON.stringify(body)].filter(Boolean).join(' '),
    ),
    /** One body for each request, in order. */
    succeed: (...bodies) =>
      send(
        requests.map(({ id, atomicityGroup }, at) => ({
          id,
          atomicityGroup,
          status: bodies[at] ? 200 : 204,
          headers: {},
          body: bodies[at],
        })),
      ),
    fail: (status, error = { message: 'No.' }, index = 0) =>
      send(
        requests.map(({ id, atomicityGroup }, at) => ({
          id,
          atomicityGroup,
          headers: {},
          ...(at === index ? { status, body: { error } } : { status: 424 }),
        })),
      ),
    send,
    refuse: (status, headers = {}) => call.flush('', { status, statusText: 'No', headers }),
    lose: () => call.error(new ProgressEvent('error')),
  };
}
