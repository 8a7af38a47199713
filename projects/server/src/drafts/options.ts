import { Database } from '../database/database';
import { Authenticate } from '../http/authenticate';
import { MOST_DAYS, withDefaults } from '../limits';

export interface DraftLimits {
  /** One request, and so the largest snapshot of a task. Default: 8 MiB. */
  readonly bodyBytes: number;
  /** All that one user has stored. Default: 100 MiB. */
  readonly userBytes: number;
  /** One user's records. A draft is usually one, and each of its files another. Default: 1,000. */
  readonly records: number;
  /** One user's requests, over all devices and server processes. Default: 600. */
  readonly requestsPerMinute: number;
  /** From a draft's last write until it is deleted, unless its task expires sooner. Default: 90. */
  readonly draftDays: number;
  /** How long a finished task is kept from coming back. Default: 365. */
  readonly finishedDays: number;
  /** How many finished tasks are remembered for one user. The oldest go first. Default: 10,000. */
  readonly finishedTasks: number;
}

export interface DraftOptions {
  /** From `openSqlite()` or `openPostgres()`. The service makes and migrates its own tables. */
  readonly database: Database;
  /** Where the service is, as the client's `url` has it: `'/api/drafts'`. */
  readonly path: string;
  /** Whose drafts a request may reach. A request without a user gets a 401. */
  readonly authenticate: Authenticate;
  /** Origins besides the service's own whose pages may call it: `['https://app.example.com']`. */
  readonly origins?: readonly string[];
  readonly limits?: Partial<DraftLimits>;
  /** Gets unexpected errors, of which the client learns no detail. Default: `console.error`. */
  readonly onError?: (error: unknown) => void;
}

const DEFAULTS: DraftLimits = {
  bodyBytes: 8 * 2 ** 20,
  userBytes: 100 * 2 ** 20,
  records: 1000,
  requestsPerMinute: 600,
  draftDays: 90,
  finishedDays: 365,
  finishedTasks: 10_000,
};

export function resolveDraftLimits(given?: Partial<DraftLimits>): DraftLimits {
  return withDefaults(DEFAULTS, given, (name) => ({
    least: 1,
    most: name.endsWith('Days') ? MOST_DAYS : undefined,
  }));
}
