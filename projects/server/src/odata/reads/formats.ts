import { ODataError } from 'ngx-holdfast/odata';

/** These change the JSON, so a client that asks for them could not read the answer. */
const OTHER_JSON = /;\s*((odata\.)?metadata="?full|ieee754compatible="?true)/;

/** Refuses a request that will not take the one format that its resource has. */
export function checkFormat(offered: 'json' | 'xml', format?: string, accept?: string): void {
  const wanted = format ?? (accept || '*/*');
  const fits = (range: string) => {
    const type = range.split(';')[0].trim();
    if (/;\s*q=0(\.0*)?\s*(;|$)/.test(range) || OTHER_JSON.test(range)) return false;
    return [offered, `application/${offered}`, 'application/*', '*/*'].includes(type);
  };
  if (wanted.toLowerCase().split(',').some(fits)) return;
  const have = offered === 'json' ? 'application/json;odata.metadata=minimal' : 'application/xml';
  const message = `The format "${wanted.slice(0, 200)}" is not supported. Ask for ${have}.`;
  throw new ODataError(406, 'NotAcceptable', message, { target: format ? '$format' : 'Accept' });
}
