import { HttpClient, HttpErrorResponse } from '@angular/common/http';
import { inBackground } from 'ngx-holdfast';
import { DraftServer, reasonOf, ServerError } from 'ngx-holdfast/storage';
import { firstValueFrom, ReplaySubject, takeUntil, timeout } from 'rxjs';

const TIMEOUT_MS = 30_000;
/** A request gets more time by its size, enough for a line of 10 kB a second. */
const CHARACTERS_PER_MS = 10;
/** The size of a read is not known before. */
const READ_TIMEOUT_MS = 10 * 60_000;
const MAX_RETRY_AFTER_S = 3600;

type Answer = Partial<Record<'records' | 'ended' | 'entries' | 'outcome', unknown>>;

/** Speaks the draft protocol for one user. Each request names that user, for the server to check. */
export class HttpDraftServer implements DraftServer {
  private readonly closed = new ReplaySubject<void>(1);

  constructor(
    private readonly http: HttpClient,
    private readonly url: string,
    private readonly user: string,
  ) {}

  async list(prefix: string, runs: readonly string[]) {
    const { records, ended } = await this.call('list', { prefix, runs });
    return { records: listOf(records, isListed), ended: listOf(ended, isText) };
  }

  async read(id: string, from: number) {
    return listOf((await this.call('read', { id, from }, READ_TIMEOUT_MS)).entries, isText);
  }

  async append(write: Parameters<DraftServer['append']>[0]) {
    const size = write.entries.reduce((sum, entry) => sum + entry.length, 0);
    const answer = await this.call('append', write, TIMEOUT_MS + size / CHARACTERS_PER_MS);
    return outcomeOf(answer, 'stored', 'stale', 'ended');
  }

  async remove(id: string, length: number) {
    return outcomeOf(await this.call('remove', { id, length }), 'removed', 'stale') === 'removed';
  }

  async end(run: string, records: Parameters<DraftServer['end']>[1]) {
    return outcomeOf(await this.call('end', { run, records }), 'ended', 'stale') === 'ended';
  }

  close(): void {
    this.closed.next();
  }

  private async call(name: string, fields: object, ms = TIMEOUT_MS): Promise<Answer> {
    const body = { user: this.user, ...fields };
    const request = this.http.post<Answer | null>(`${this.url}/${name}`, body, {
      context: inBackground(),
    });
    try {
      // Unsubscribing also stops an interceptor that would repeat the request after a new login.
      const answer = request.pipe(timeout(ms), takeUntil(this.closed));
      return (await firstValueFrom(answer)) ?? {};
    } catch (error) {
      throw serverErrorOf(error);
    }
  }
}

function serverErrorOf(error: unknown): ServerError {
  if (!(error instanceof HttpErrorResponse)) return new ServerError('offline', reasonOf(error));
  const { status, headers } = error;
  const said = (error.error as { error?: { code?: string; message?: string } } | null)?.error;
  const message = `The server answered ${status}. ${said?.message ?? ''}`.trim();
  if (status === 401 || said?.code === 'WrongUser') return new ServerError('unauthorized', message);
  if (status >= 400 && status < 500 && status !== 408 && status !== 429) {
    return new ServerError('failed', message);
  }
  const seconds = Math.min(Number(headers.get('retry-after')) || 0, MAX_RETRY_AFTER_S);
  return new ServerError('offline', message, seconds * 1000);
}

/** A proxy or a hotel's portal may answer in the server's place. That acknowledges nothing. */
function strangeAnswer(): ServerError {
  return new ServerError('offline', 'The answer is not one of a draft service.');
}

function outcomeOf<Outcome extends string>({ outcome }: Answer, ...known: Outcome[]): Outcome {
  if (known.includes(outcome as Outcome)) return outcome as Outcome;
  throw strangeAnswer();
}

function listOf<Item>(list: unknown, isItem: (item: unknown) => item is Item): Item[] {
  if (Array.isArray(list) && list.every(isItem)) return list;
  throw strangeAnswer();
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function isListed(value: unknown): value is { id: string; length: number; revision: string } {
  const { id, length, revision } = (value ?? {}) as Record<string, unknown>;
  return isText(id) && isText(revision) && Number.isSafeInteger(length) && (length as number) > 0;
}
