import {
  BatchBody,
  BatchRequest,
  BatchResponse,
  headersFor,
  isJson,
  malformed,
  mediaTypeOf,
  quote,
  tooMany,
} from './messages';
import { joinParts, MimePart, readPart, splitParts, writePart } from './mime';

type Message = BatchRequest | BatchResponse;

interface HttpMessage extends MimePart {
  readonly startLine: string;
  readonly id?: string;
  readonly atomicityGroup?: string;
}

const REASONS: Readonly<Record<number, string>> = {
  200: 'OK',
  201: 'Created',
  204: 'No Content',
  400: 'Bad Request',
  403: 'Forbidden',
  404: 'Not Found',
  409: 'Conflict',
  412: 'Precondition Failed',
};

export function writeMultipartRequests(requests: readonly BatchRequest[]): BatchBody {
  const parts = runsOf(requests).map((run) =>
    run[0].atomicityGroup ? changeSetPart(run) : httpPart(run[0]),
  );
  return joinParts('batch', parts);
}

export function writeMultipartResponses(responses: readonly BatchResponse[]): BatchBody {
  const parts = runsOf(responses).map((run) => {
    const failures = run.filter(({ status }) => status >= 400);
    // 424 only says that another request failed.
    if (failures.length)
      return httpPart(failures.find(({ status }) => status !== 424) ?? failures[0]);
    return run[0].atomicityGroup ? changeSetPart(run) : httpPart(run[0]);
  });
  return joinParts('batchresponse', parts);
}

export function readMultipartRequests(
  contentType: string,
  body: string,
  maxRequests: number,
): BatchRequest[] {
  const requests: BatchRequest[] = [];
  const ids = new Set<string>();
  for (const message of httpMessages(contentType, body)) {
    if (requests.length >= maxRequests) throw tooMany(maxRequests);
    const line = /^([a-z]+) (\S.*?)(?: HTTP\/\d(?:\.\d)?)?$/i.exec(message.startLine);
    if (!line) throw malformed(`${quote(message.startLine)} is not a request line`);
    const { id = `part~${requests.length + 1}`, headers, atomicityGroup } = message;
    const [method, url] = [line[1].toUpperCase(), line[2]];
    if (atomicityGroup && method === 'GET') throw malformed('a change set holds a GET request');
    const reference = /^\$([^/?]+)/.exec(url)?.[1];
    const value = bodyOf(message, () => {
      throw malformed(`the body of request ${quote(id)} is not JSON`);
    });
    requests.push({
      id,
      method,
      url,
      headers,
      ...(value !== undefined && { body: value }),
      ...(atomicityGroup && { atomicityGroup }),
      ...(reference && ids.has(reference) && { dependsOn: [reference] }),
    });
    ids.add(id);
  }
  return requests;
}

export function readMultipartResponses(contentType: string, body: string): BatchResponse[] {
  return Array.from(httpMessages(contentType, body), (message) => {
    const { id, headers, atomicityGroup, startLine } = message;
    const status = /^HTTP\/[\d.]+ +(\d{3})\b/i.exec(startLine)?.[1];
    if (!status) throw malformed(`${quote(startLine)} is not a status line`);
    const value = bodyOf(message, () => message.content);
    return {
      ...(id !== undefined && { id }),
      status: Number(status),
      headers,
      ...(value !== undefined && { body: value }),
      ...(atomicityGroup && { atomicityGroup }),
    };
  });
}

/** Neighbours of one atomicity group, and each other message by itself. */
function runsOf<M extends Message>(messages: readonly M[]): M[][] {
  const runs: M[][] = [];
  for (const message of messages) {
    const last = runs.at(-1);
    if (message.atomicityGroup && last?.[0].atomicityGroup === message.atomicityGroup)
      last.push(message);
    else runs.push([message]);
  }
  return runs;
}

function changeSetPart(messages: readonly Message[]): MimePart {
  const { contentType, body } = joinParts('changeset', messages.map(httpPart));
  return { headers: { 'content-type': contentType }, content: body };
}

function httpPart(message: Message): MimePart {
  const { id, body } = message;
  const headers = headersFor(message);
  const isText = typeof body === 'string' && !isJson(headers['content-type']);
  const content = isText ? body : (JSON.stringify(body) ?? '');
  return {
    headers: {
      'content-type': 'application/http',
      'content-transfer-encoding': 'binary',
      ...(id !== undefined && { 'content-id': id }),
    },
    content: `${startLineOf(message)}\r\n${writePart({ headers, content })}`,
  };
}

function startLineOf(message: Message): string {
  if ('status' in message)
    return `HTTP/1.1 ${message.status} ${REASONS[message.status] ?? 'Status'}`;
  if (!/^[a-z]+$/i.test(message.method))
    throw malformed(`${quote(message.method)} is not a method`);
  return `${message.method.toUpperCase()} ${message.url.replace(/[^!-~]+/g, encodeURIComponent)} HTTP/1.1`;
}

function* httpMessages(
  contentType: string,
  body: string,
  atomicityGroup?: string,
): Generator<HttpMessage> {
  let changeSets = 0;
  for (const part of splitParts(contentType, body)) {
    const type = part.headers['content-type'];
    if (mediaTypeOf(type) === 'multipart/mixed') {
      if (atomicityGroup) throw malformed('a change set holds another');
      yield* httpMessages(type, part.content, `changeset~${++changeSets}`);
    } else if (mediaTypeOf(type) === 'application/http') {
      const text = `${part.content.trimStart()}\n`;
      const lineEnd = text.indexOf('\n');
      const message = readPart(text.slice(lineEnd + 1, -1));
      const id = (part.headers['content-id'] ?? message.headers['content-id'])?.replace(
        /^<(.*)>$/,
        '$1',
      );
      yield { ...message, startLine: text.slice(0, lineEnd).trim(), id, atomicityGroup };
    } else {
      throw malformed(`a part has the type ${quote(type ?? '')}, not application/http`);
    }
  }
}

function bodyOf({ headers, content }: MimePart, otherwise: () => unknown): unknown {
  if (!content.trim()) return undefined;
  if (!isJson(headers['content-type'])) return content;
  try {
    return JSON.parse(content);
  } catch {
    return otherwise();
  }
}
