import { bundleSize } from '../../harness/bundle-size.mjs';

function sizeOf(application) {
  const { gzipped, packages } = bundleSize(`persistence/apps/${application}.ts`);
  return { gzipped, cipher: packages['@noble/ciphers'] ?? 0 };
}

/** What Holdfast adds to a production build. */
export function measureBundle() {
  const [routed, plain, encrypted] = ['routed', 'routed-holdfast', 'routed-encrypted'].map(sizeOf);
  const [bare, bareHoldfast] = ['bare', 'bare-holdfast'].map(sizeOf);
  return [
    {
      measure: 'Added with router and HttpClient, gzipped',
      figure: plain.gzipped - routed.gzipped,
      atMost: 25,
    },
    { measure: 'Added with neither, gzipped', figure: bareHoldfast.gzipped - bare.gzipped },
    { measure: 'Added by withEncryption(), gzipped', figure: encrypted.gzipped - plain.gzipped },
    { measure: '@noble/ciphers with withEncryption()', figure: encrypted.cipher },
    { measure: '@noble/ciphers without it', figure: plain.cipher, atMost: 0 },
  ].map((row) => ({ ...row, unit: 'KB' }));
}
