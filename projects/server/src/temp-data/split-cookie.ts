import { CookieOptions } from './options';
import { isLocalDevelopment, RequestHead } from './request-head';

/** What every browser stores of one cookie, with its name and attributes. */
const COOKIE_BYTES = 4096;

/** A token in as many cookies as it needs: `name`, `name.2` and so on. The first starts with their number. */
export class SplitCookie {
  readonly name: string;
  private readonly attributes: string;
  private readonly secure?: boolean;

  constructor(
    options: CookieOptions,
    private readonly maxAge: number,
  ) {
    const { name = 'holdfast-temp', path = '/', domain, httpOnly = true } = options;
    const { sameSite = 'Strict' } = options;
    check('name', name, /^[\w!#$%&'*+.^`|~-]{1,200}$/);
    check('path', path, /^\/[!-:<-~]{0,1000}$/);
    check('sameSite', sameSite, /^(?:Strict|Lax|None)$/);
    if (domain !== undefined) check('domain', domain, /^[\w.-]{1,255}$/);
    const needsSecure = sameSite === 'None' || /^__(?:Host|Secure)-/i.test(name);
    if (needsSecure && options.secure === false)
      throw new Error(
        "[holdfast] Browsers take TempData's cookie, as it is set up, only if it is secure.",
      );
    if (/^__Host-/i.test(name) && (domain || path !== '/'))
      throw new Error(
        `[holdfast] Browsers take the cookie "${name}" only with no domain and the path "/".`,
      );
    this.name = name;
    this.secure = needsSecure || options.secure;
    this.attributes = [
      `Path=${path}`,
      domain && `Domain=${domain}`,
      httpOnly && 'HttpOnly',
      `SameSite=${sameSite}`,
    ]
      .filter(Boolean)
      .join('; ');
  }

  /** Empty if a part is missing. */
  read(head: RequestHead): string {
    const cookies = cookiesOf(head);
    const [, count, first] = /^(\d+)\.(.+)$/.exec(cookies.get(this.name) ?? '') ?? [];
    let token = first ?? '';
    for (let at = 1; at < Number(count); at++) {
      const part = cookies.get(this.nameAt(at));
      if (!part) return '';
      token += part;
    }
    return token;
  }

  /** The `Set-Cookie` headers that store a token, and delete the parts that are left over. */
  write(head: RequestHead, token: string): string[] {
    const secure = (this.secure ?? !isLocalDevelopment(head)) ? '; Secure' : '';
    const line = (name: string, value: string) =>
      `${name}=${value}; Max-Age=${value ? this.maxAge : 0}; ${this.attributes}${secure}`;
    const room = COOKIE_BYTES - line(this.nameAt(9998), '9999.').length;
    const parts = token.match(new RegExp(`.{1,${room}}`, 'g')) ?? [];
    const values = new Map<string, string>();
    for (const name of cookiesOf(head).keys())
      if (name === this.name || name.replace(/\.\d+$/, '') === this.name) values.set(name, '');
    parts.forEach((part, at) => values.set(this.nameAt(at), at ? part : `${parts.length}.${part}`));
    return [...values].map(([name, value]) => line(name, value));
  }

  private nameAt(index: number): string {
    return index ? `${this.name}.${index + 1}` : this.name;
  }
}

function check(option: string, value: string, pattern: RegExp): void {
  if (!pattern.test(value))
    throw new Error(
      `[holdfast] ${JSON.stringify(value)} cannot be the ${option} of TempData's cookie.`,
    );
}

/** Of two with one name the first wins, which has the longer path. */
function cookiesOf(head: RequestHead): Map<string, string> {
  const pairs = head
    .header('cookie')
    .split(';')
    .map((pair) => pair.trim().split('='));
  return new Map(pairs.reverse().map(([name, value = '']) => [name, value]));
}
