import { Authenticate, checkedAuthenticate } from '../http/authenticate';
import { originList } from '../http/origins';
import { withDefaults } from '../limits';

export interface LiveOptions {
  /** Who sent the request that opened a connection. It is asked again at each subscribe and publish. */
  readonly authenticate: Authenticate;
  /** Only `true` allows. */
  readonly authorize: (access: LiveAccess) => boolean | Promise<boolean>;
  /** Lets visitors connect who are not signed in. Default: `false`. */
  readonly anonymous?: boolean;
  /** Origins besides the server's own whose pages may connect: `['https://app.example.com']`. */
  readonly origins?: readonly string[];
  /** Default: `'/live'`. */
  readonly path?: string;
  /** The PostgreSQL database that several processes share. One process needs none. */
  readonly databaseUrl?: string;
  readonly limits?: Partial<LiveLimits>;
  /** Gets the errors of hooks and of the database. Default: `console.error`. */
  readonly onError?: (error: unknown) => void;
}

export interface LiveAccess {
  /** `undefined` only with the option `anonymous`. */
  readonly user: string | undefined;
  readonly action: 'subscribe' | 'publish';
  /** The name in `defineChannel()`. */
  readonly channel: string;
  /** What the client gave to the channel's `for()`, as text. */
  readonly id: string | undefined;
  /** What is to be published. It may be any JSON. */
  readonly message: unknown;
}

export interface LiveLimits {
  /** Of a message as JSON. */
  readonly messageBytes: number;
  /** Connects, subscribes and publishes of one user. */
  readonly requestsPerSecond: number;
  /** How many of those may come at once, after a quiet time. */
  readonly burst: number;
  /** Of one connection. */
  readonly subscriptions: number;
  readonly connectionsPerUser: number;
  /** Of all users and visitors. */
  readonly connections: number;
  /** How long a connection goes before its user and subscriptions are checked again. */
  readonly recheckMs: number;
}

const DEFAULTS: LiveLimits = {
  messageBytes: 65_536,
  requestsPerSecond: 20,
  burst: 200,
  subscriptions: 100,
  connectionsPerUser: 50,
  connections: 10_000,
  recheckMs: 60_000,
};

/** The longest delay that a timer takes. */
const MOST = 2 ** 31 - 1;

/** The options, checked and with their defaults. */
export interface Settings extends Pick<LiveOptions, 'authorize' | 'anonymous' | 'databaseUrl'> {
  readonly authenticate: (request: Request) => Promise<string | undefined>;
  readonly origins: ReadonlySet<string>;
  readonly path: string;
  readonly limits: LiveLimits;
  readonly onError: (error: unknown) => void;
}

export function settingsOf(options: LiveOptions): Settings {
  const { authorize, anonymous, databaseUrl, path = '/live', onError = console.error } = options;
  const authenticate = checkedAuthenticate(options.authenticate, 'createLiveServer');
  if (typeof authorize !== 'function')
    throw new Error('[holdfast] createLiveServer() needs the function `authorize`.');
  if (!/^\/[^/]/.test(path))
    throw new Error(`[holdfast] \`path\` is "${path}". Give one such as "/live".`);
  const origins = originList(options.origins);
  const limits = withDefaults(DEFAULTS, options.limits, () => ({ least: 1, most: MOST }));
  return { authenticate, authorize, anonymous, origins, path, databaseUrl, limits, onError };
}
