export type Verdict =
  | { readonly outcome: 'accepted' }
  | { readonly outcome: 'refused' | 'unreachable'; readonly reason: string };

const TIMEOUT_MS = 10_000;
const CURVE = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };

/** Has the server sign a fresh challenge together with this page's origin, and checks its answer. */
export async function challenge(url: string, publicKey: string): Promise<Verdict> {
  const refused = (reason: string): Verdict => ({ outcome: 'refused', reason });
  if (!crypto.subtle) return refused('Signatures can be checked only on HTTPS and on localhost.');
  const key = await crypto.subtle
    .importKey('raw', bytesOf(publicKey), CURVE, false, ['verify'])
    .catch(() => undefined);
  if (!key) return refused('`publicKey` is not a key from generateTieKeys().');

  const random = crypto.getRandomValues(new Uint8Array(32));
  const body = Array.from(random, (byte) => byte.toString(16).padStart(2, '0')).join('');
  let status: number, answer: string;
  try {
    // Not through HttpClient, whose interceptors may wait for an application that has not started.
    const response = await fetch(url, {
      method: 'POST',
      body,
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    [status, answer] = [response.status, await response.text()];
  } catch (error) {
    return { outcome: 'unreachable', reason: String(error) };
  }

  if (status !== 200) {
    // 501 is how some hosts of static files answer a POST.
    const isPassing = status === 408 || status === 429 || (status >= 500 && status !== 501);
    const reason = `${url} answered ${status} for the origin ${location.origin}.`;
    return { outcome: isPassing ? 'unreachable' : 'refused', reason };
  }
  const signed = new TextEncoder().encode(`holdfast-tie-1\n${location.origin}\n${body}`);
  return (await crypto.subtle.verify(CURVE, key, signatureIn(answer), signed))
    ? { outcome: 'accepted' }
    : refused(`The answer of ${url} is not signed for this challenge, origin and key.`);
}

function signatureIn(answer: string): Uint8Array<ArrayBuffer> {
  try {
    return bytesOf((JSON.parse(answer) as { signature: string }).signature);
  } catch {
    return new Uint8Array();
  }
}

function bytesOf(base64url: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64url.replaceAll('-', '+').replaceAll('_', '/'));
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
