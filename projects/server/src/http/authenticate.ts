import { ODataError } from 'ngx-holdfast/odata';

/**
 * Gives the id of a request's user, the same that the client gives to `DraftsService.setUser()`, or
 * nothing if nobody is signed in. An id is text of up to 256 characters.
 *
 * ```ts
 * const authenticate: Authenticate = async (request) => (await sessionOf(request))?.userId;
 * ```
 */
export type Authenticate = (
  request: Request,
) => string | null | undefined | Promise<string | null | undefined>;

/** A database would store NUL, or half a surrogate pair, as something else: maybe another user. */
const USER_ID = /^[^\0\p{Cs}]{1,256}$/u;

/** Holds the application's hook to its rules. Nobody becomes `undefined`. */
export function checkedAuthenticate(
  authenticate: Authenticate,
  creator: string,
): (request: Request) => Promise<string | undefined> {
  if (typeof authenticate !== 'function')
    throw new Error(`[holdfast] ${creator}() needs the function \`authenticate\`.`);
  return async (request) => {
    let user: unknown;
    try {
      user = await authenticate(request);
    } catch (error) {
      // That is how the OData service's `context` says so, and the two may share their code.
      if (!(error instanceof ODataError && error.status === 401)) throw error;
    }
    if (!user) return undefined;
    if (typeof user === 'string' && USER_ID.test(user)) return user;
    throw new TypeError(
      '[holdfast] authenticate() must return the id of a user as well-formed text of up to 256 characters, or nothing.',
    );
  };
}
