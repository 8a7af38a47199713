import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readReports } from '../../../scripts/api-contract.mjs';
import { findBreaks } from '../../../scripts/released-api/compare.mjs';

const released = readReports('api/released/9728671');

/** The breaks that are found after replacing texts in the release's own reports. */
function breaksAfter(edits) {
  const present = new Map(released);
  for (const [entry, from, to] of edits) {
    const name = ['ngx-holdfast', entry].filter(Boolean).join('-');
    const edited = present.get(name).replace(from, to);
    assert.notEqual(edited, present.get(name), `${name} has no "${from}".`);
    present.set(name, edited);
  }
  return findBreaks(released, present);
}

/** Each has the name of the break that it causes, and the edit. */
const BREAKS = [
  ['inBackground: it is gone', '', 'export function inBackground', 'export function quietly'],
  ['DraftsService: ', '', 'setUser(id: string | null,', 'setUser(id: string,'],
  ['DraftsService.setUser(options).adopt is gone', '', 'adopt?: readonly', 'take?: readonly'],
  ['TasksStateService: ', '', 'load(slot?: string): Promise<boolean>', 'load(slot?: string): void'],
  ['confirmExit(idOf) is gone', '', ', idOf?: (route: ActivatedRouteSnapshot) => RecordId', ''],
  [
    'withStaleDeploymentReload: ',
    '',
    'withStaleDeploymentReload()',
    'withStaleDeploymentReload(ms: number)',
  ],
  [
    'SaveIndicator: the selector hf-save-indicator is gone',
    '',
    '"hf-save-indicator"',
    '"hf-saved"',
  ],
  ['SaveIndicator: the input saveNow is gone', '', '"alias": "saveNow"', '"alias": "button"'],
  [
    'SaveIndicator: the input task is now required',
    '',
    /("alias": "task";\s+"required": )false/,
    '$1true',
  ],
  ['ExitChoice: ', '', "'stay' | 'keep' | 'discard'", "'stay' | 'keep'"],
  ['DraftStore: ', 'storage', 'close?(): void', 'close(): void'],
  ['Draft.route is gone', 'storage', 'readonly route?: string;', ''],
  ['ChangeTracker.stateOf is gone', 'tracking', 'abstract stateOf(row: object): RowState;', ''],
  [
    'DataSource.model is gone',
    'query',
    /(interface DataSource[^}]*)readonly model/,
    '$1readonly of',
  ],
  ['ServerDraftsOptions: ', 'sync', 'readonly url?: string', 'readonly url: string'],
];

describe('the check of the released API', () => {
  it('finds names, selectors and signatures that have gone or narrowed', () => {
    const breaks = breaksAfter(BREAKS.map(([, ...edit]) => edit));
    const unnoticed = BREAKS.filter(([name]) => !breaks.some((each) => each.includes(name)));
    assert.deepEqual(unnoticed, []);
  });

  it('lets the API grow', () => {
    const additions = [
      ['', 'purge(): Promise<void>;', 'purge(all?: boolean): Promise<void>; count(): number;'],
      ['', '"hf-save-indicator"', '"hf-save-indicator, [hfSaved]"'],
      ['', "'stay' | 'keep' | 'discard'", "'stay' | 'keep' | 'discard' | 'save'"],
      ['storage', 'readonly route?: string;', 'readonly route?: string; readonly owner?: string;'],
      ['sync', 'readonly url?: string', 'readonly url?: string | URL'],
    ];
    assert.deepEqual(breaksAfter(additions), []);
  });
});
