import { HttpClient, HttpErrorResponse, HttpResponse } from '@angular/common/http';
import { ɵBatchBody, ODataError } from 'ngx-holdfast/odata';
import { Fields, isObject } from 'ngx-holdfast/tracking';
import { Observable } from 'rxjs';
import { errorOf, notOData, parseJson } from './service-error';

/** An HTTP answer of any status. Status 0 says that none came. */
export interface Answer {
  readonly status: number;
  readonly text: string;
  header(name: string): string | undefined;
}

/** The addresses of one entity set, and the requests to them. */
export class Service {
  /** Ends with a slash, unless it is empty. */
  readonly root: string;
  /** The path from the root. */
  readonly entitySet: string;
  readonly maxPages: number;

  private readonly parameters: string;

  constructor(
    private readonly http: HttpClient,
    private readonly document: Document,
    { url, serviceRoot, maxPages }: { url: string; serviceRoot?: string; maxPages: number },
  ) {
    const [address, ...query] = url.split('?');
    const path = address.replace(/\/$/, '');
    this.root = serviceRoot?.replace(/\/?$/, '/') ?? path.slice(0, path.lastIndexOf('/') + 1);
    this.entitySet = path.slice(this.root.length);
    this.parameters = query.join('?');
    this.maxPages = maxPages;
    if (!path.startsWith(this.root) || !this.entitySet) {
      throw new RangeError(
        `[holdfast] "${url}" is no entity set below "${this.root}". Give a \`url\` such as '/odata/Orders'.`,
      );
    }
  }

  urlOf(path: string, options = ''): string {
    const query = [this.parameters, options].filter(Boolean).join('&');
    return this.root + path + (query && `?${query}`);
  }

  /** Where a link in the answer from `url` leads. Interceptors would send credentials there, too. */
  follow(link: string, url: string, context?: unknown): string {
    const page = this.document.baseURI;
    const request = new URL(url, page);
    let target: URL;
    try {
      target = new URL(link, new URL(typeof context === 'string' ? context : '', request));
    } catch {
      throw notOData('its next link is not a URL');
    }
    if (target.origin !== request.origin || target.protocol !== request.protocol) {
      const message = `The service's next link leads to ${target.origin}, which is not its own origin.`;
      throw new ODataError(502, 'ForeignLink', message);
    }
    const path = target.pathname + target.search;
    // Interceptors often know a service by a relative URL. But `//` would start a host name.
    const isRelative = !/^([a-z]+:)?\/\//i.test(this.root) && !path.startsWith('//');
    return isRelative ? path : target.origin + path;
  }

  async get(url: string, signal?: AbortSignal): Promise<Fields> {
    const headers = { Accept: 'application/json', 'OData-MaxVersion': '4.01' };
    const answer = await answerOf(this.http.get(url, { headers, ...AS_TEXT }), signal);
    const body = parseJson(answer.text);
    if (!isSuccess(answer)) throw errorOf(answer.status, body);
    if (!isObject(body) || Array.isArray(body)) throw notOData('it is not a JSON object');
    const etag = answer.header('etag');
    // In OData 4.01, `@etag` is short for `@odata.etag`. The header is only for want of both.
    return { ...(etag && { '@etag': etag }), ...body };
  }

  post(
    { contentType, body }: ɵBatchBody,
    more: Readonly<Record<string, string>>,
    signal?: AbortSignal,
  ): Promise<Answer> {
    const isJson = contentType === 'application/json';
    const headers = {
      'Content-Type': contentType,
      Accept: isJson ? contentType : 'multipart/mixed',
      'OData-Version': isJson ? '4.01' : '4.0',
      'OData-MaxVersion': '4.01',
      ...more,
    };
    return answerOf(this.http.post(this.urlOf('$batch'), body, { headers, ...AS_TEXT }), signal);
  }
}

const AS_TEXT = { observe: 'response', responseType: 'text' } as const;

export const isSuccess = ({ status }: { status: number }): boolean => status >= 200 && status < 300;

function answerOf(
  request: Observable<HttpResponse<string>>,
  signal?: AbortSignal,
): Promise<Answer> {
  const abandoned = new AbortController();
  return new Promise<Answer>((resolve, reject) => {
    signal?.throwIfAborted();
    const answer = ({ status, headers }: HttpResponse<string> | HttpErrorResponse, body: unknown) =>
      resolve({
        status,
        // An interceptor may have parsed it.
        text: typeof body === 'string' ? body : (JSON.stringify(body) ?? ''),
        header: (name) => headers.get(name) ?? undefined,
      });
    const subscription = request.subscribe({
      next: (response) => answer(response, response.body),
      error: (error: unknown) =>
        error instanceof HttpErrorResponse ? answer(error, error.error) : reject(error),
      complete: () => reject(errorOf(0, undefined)),
    });
    const abort = () => (subscription.unsubscribe(), reject(signal?.reason));
    signal?.addEventListener('abort', abort, { signal: abandoned.signal });
  }).finally(() => abandoned.abort());
}
