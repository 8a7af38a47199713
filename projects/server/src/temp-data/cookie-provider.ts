import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { Provider } from './provider';

const CIPHER = 'aes-256-gcm';
const [IV, TAG] = [12, 16];
const MIN_SECRET_LENGTH = 32;

/** The token is the text itself, encrypted together with its expiry. */
export function cookieProvider(secret: string | readonly string[], cookieName: string): Provider {
  const secrets = [secret].flat();
  const isStrong = (each: unknown) => typeof each === 'string' && each.length >= MIN_SECRET_LENGTH;
  if (!secrets.length || !secrets.every(isStrong)) {
    throw new Error(
      `[holdfast] TempData's secret needs at least ${MIN_SECRET_LENGTH} characters. Make one with "openssl rand -base64 32".`,
    );
  }
  const keys = secrets.map((each) =>
    Buffer.from(hkdfSync('sha256', each, cookieName, 'holdfast temp data 1', 32)),
  );
  return {
    // Encrypted, it is 6.8 kB. Proxies commonly allow 8 kB for all cookies.
    maxBytes: 5000,
    read(token) {
      const sealed = Buffer.from(token, 'base64url');
      const plain = keys.map((key) => decrypt(sealed, key)).find(Boolean) ?? '';
      return parseInt(plain) > Date.now() ? plain.slice(plain.indexOf(' ') + 1) : '';
    },
    write: (text, expires) => ({ token: text && encrypt(`${expires} ${text}`, keys[0]) }),
  };
}

function encrypt(text: string, key: Buffer): string {
  const iv = randomBytes(IV);
  const cipher = createCipheriv(CIPHER, key, iv);
  const body = [cipher.update(text, 'utf8'), cipher.final()];
  return Buffer.concat([iv, cipher.getAuthTag(), ...body]).toString('base64url');
}

function decrypt(sealed: Buffer, key: Buffer): string | undefined {
  try {
    const decipher = createDecipheriv(CIPHER, key, sealed.subarray(0, IV), { authTagLength: TAG });
    decipher.setAuthTag(sealed.subarray(IV, IV + TAG));
    return Buffer.concat([decipher.update(sealed.subarray(IV + TAG)), decipher.final()]).toString();
  } catch {
    return undefined;
  }
}
