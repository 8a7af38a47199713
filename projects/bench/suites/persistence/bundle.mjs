import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildApplication } from '../../harness/build.mjs';

/** In kilobytes: all scripts gzipped, lazy ones too, and the cipher's share before compression. */
function sizeOf(application) {
  const folder = buildApplication(`persistence/apps/${application}.ts`);
  const scripts = readdirSync(folder).filter((name) => name.endsWith('.js'));
  const { outputs } = JSON.parse(readFileSync(join(folder, '../browser-stats.json'), 'utf8'));
  const cipher = Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([path]) => path.includes('@noble/ciphers'));
  const kilobytes = (sizes) => sizes.reduce((sum, size) => sum + size, 0) / 1000;
  return {
    gzipped: kilobytes(scripts.map((name) => gzipSync(readFileSync(join(folder, name))).length)),
    cipher: kilobytes(cipher.map(([, { bytesInOutput }]) => bytesInOutput)),
  };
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
