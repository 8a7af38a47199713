import { createPrivateKey, generateKeyPairSync, KeyObject } from 'node:crypto';

/** A new pair, each as one line of text. The private key is the server's secret. */
export function generateTieKeys(): { publicKey: string; privateKey: string } {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  return {
    // The point alone, which is how the encoding ends.
    publicKey: publicKey
      .export({ type: 'spki', format: 'der' })
      .subarray(-65)
      .toString('base64url'),
    privateKey: privateKey.export({ type: 'pkcs8', format: 'der' }).toString('base64url'),
  };
}

export function readPrivateKey(text: string): KeyObject {
  try {
    const der = Buffer.from(text, 'base64url');
    const key = createPrivateKey({ key: der, type: 'pkcs8', format: 'der' });
    if (key.asymmetricKeyDetails?.namedCurve === 'prime256v1') return key;
  } catch {
    // The cause may quote the secret.
  }
  throw new Error('[holdfast] createTieService() needs the `privateKey` of generateTieKeys().');
}
