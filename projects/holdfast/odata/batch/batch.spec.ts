import {
  ɵreadBatchRequest,
  ɵreadBatchResponse,
  ɵwriteBatchRequest,
  ɵwriteBatchResponse,
} from 'ngx-holdfast/odata';

const JSON_TYPE = { 'content-type': 'application/json' };
const MIXED = 'multipart/mixed; boundary=b';
const part = (http, head = '') => `--b\r\nContent-Type: application/http\r\n${head}\r\n${http}\r\n`;
const refusal = (status, text) =>
  jasmine.objectContaining({ status, message: jasmine.stringMatching(text) });

describe('a batch', () => {
  for (const format of ['json', 'multipart']) {
    it(`comes back from ${format}, whatever its texts hold`, () => {
      const earlier = ɵwriteBatchRequest('multipart', [
        { id: '1', method: 'GET', url: 'A', headers: {} },
      ]);
      const atomicityGroup = 'changeset~1';
      const requests = [
        {
          id: '1',
          method: 'POST',
          url: 'A',
          headers: JSON_TYPE,
          body: { text: `é\r\n${earlier.body}` },
          atomicityGroup,
        },
        {
          id: '2',
          method: 'DELETE',
          url: '$1/B',
          headers: { 'if-match': 'W/"1"' },
          atomicityGroup,
          dependsOn: ['1'],
        },
        {
          id: '3',
          method: 'PUT',
          url: 'C',
          headers: { 'content-type': 'application/xml' },
          body: `é${earlier.body}`,
        },
      ];
      const { contentType, body } = ɵwriteBatchRequest(format, requests);
      expect(ɵreadBatchRequest(contentType, body, 3)).toEqual({ format, requests });
      expect(() => ɵreadBatchRequest(contentType, body, 2)).toThrow(refusal(400, /at most 2/));
    });
  }

  it('lets no URL or header start a line of its own', () => {
    const request = { id: '1', method: 'GET', url: "A('x\r\nB: c')", headers: {} };
    expect(ɵwriteBatchRequest('multipart', [request]).body).toContain(
      "GET A('x%0D%0AB:%20c') HTTP",
    );
    for (const bad of [
      { headers: { 'if-match': 'a\r\nB: c' } },
      { id: '1\nB: c' },
      { method: 'GET /\n' },
    ]) {
      expect(() => ɵwriteBatchRequest('multipart', [{ ...request, ...bad }])).toThrow(
        refusal(400, /malformed/),
      );
    }
  });

  it('has one multipart answer for a group that failed', () => {
    const responses = [424, 412].map((status, at) => ({
      id: `${at}`,
      status,
      headers: {},
      atomicityGroup: 'g',
    }));
    const { contentType, body } = ɵwriteBatchResponse('multipart', responses);
    expect(ɵreadBatchResponse(contentType, body)).toEqual([{ id: '1', status: 412, headers: {} }]);
  });

  it('is read with a preamble, a quoted boundary, bare line feeds and an inner Content-ID', () => {
    const body =
      'Hello\n--b (1) \ncontent-type:application/http\n\nHTTP/1.1 200\nContent-ID: <7>\n\n{"a":1}\n\n--b (1)--';
    expect(ɵreadBatchResponse('Multipart/Mixed;charset=utf-8;Boundary="b (1)"', body)).toEqual([
      { id: '7', status: 200, headers: { 'content-id': '<7>' }, body: { a: 1 } },
    ]);
  });

  const get = { id: '1', method: 'get', url: 'A' };
  const json = (...requests) => ['application/json', JSON.stringify({ requests })];
  for (const [reason, contentType, body] of [
    [/no boundary/, 'multipart/mixed', ''],
    [/closing boundary/, MIXED, part('GET A HTTP/1.1\r\n')],
    [/not a request line/, MIXED, `${part('{}')}--b--`],
    [/not a header/, MIXED, `${part('POST A HTTP/1.1\r\n{}')}--b--`],
    [/"1" is not JSON/, MIXED, `${part('POST A HTTP/1.1\r\n\r\n{', 'Content-ID: 1\r\n')}--b--`],
    [/it is not JSON/, 'application/json', '{'],
    [/list of objects/, ...json(null)],
    [/no "url"/, ...json({ ...get, url: 1 })],
    [/more than one/, ...json(get, get)],
    [/does not precede/, ...json({ ...get, dependsOn: ['2'] }, { ...get, id: '2' })],
    [
      /"g" names more/,
      ...json(
        { ...get, atomicityGroup: 'g' },
        { ...get, id: '2' },
        { ...get, id: '3', atomicityGroup: 'g' },
      ),
    ],
  ]) {
    it(`is refused with ${reason}`, () => {
      expect(() => ɵreadBatchRequest(contentType, body, 10)).toThrow(refusal(400, reason));
    });
  }
});
