import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const top = mkdtempSync(join(tmpdir(), 'holdfast-consumer-'));
process.on('exit', () => rmSync(top, { recursive: true, force: true, maxRetries: 3 }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

/** A folder outside the checkout, where nothing resolves to the workspace. It goes with the process. */
export function temporaryFolder() {
  return mkdtempSync(join(top, 'folder-'));
}
