import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { ODataError } from 'ngx-holdfast/odata';
import { parse } from 'yaml';
import { readerOf } from './abnf-rules';
import { DIFFERENT, REFUSED, whyNotRun } from './scope';

// Bundled specs run at the top of the workspace.
const CASES = resolve('../shared/data/odata-abnf/odata-abnf-testcases.yaml');

interface Case {
  Rule: string;
  Input: string;
  /** Only a negative case has it. */
  FailAt?: string;
}

const OUTCOMES = ['Passed', 'Failed', 'Out of scope', 'Different on purpose', 'Not run'] as const;
type Verdict = [outcome: (typeof OUTCOMES)[number], reason: string];

function judge({ Rule, Input, FailAt }: Case): Verdict {
  const unread = whyNotRun(Rule, Input);
  if (unread) return ['Not run', unread];
  const read = readerOf(Rule);
  if (!read) return ['Failed', `No reader for the rule ${Rule}`];

  let [status, message] = [200, 'It was accepted.'];
  try {
    if (!read(Input)) [status, message] = [400, 'It was read as something else.'];
  } catch (error) {
    if (!(error instanceof ODataError)) throw error;
    ({ status, message } = error);
  }
  const failure: Verdict = ['Failed', `${Rule}: ${Input} (${message})`];
  const different = DIFFERENT.find(([, , inputs]) => inputs.includes(Input));
  if (different) return status === different[1] ? ['Different on purpose', different[0]] : failure;
  if (status === 501) {
    const refused = REFUSED.find(([, names, holds]) => names.test(message) && holds.test(Input));
    return refused ? ['Out of scope', refused[0]] : failure;
  }
  if (FailAt === undefined) return status === 200 ? ['Passed', 'Valid, and parsed'] : failure;
  return status === 400 ? ['Passed', 'Invalid, and rejected'] : failure;
}

test('the OASIS syntax cases pass, or are refused by name', () => {
  assert.ok(existsSync(CASES), `The OASIS test cases are missing. They belong at ${CASES}.`);
  const cases: Case[] = parse(readFileSync(CASES, 'utf8'), { schema: 'failsafe' }).TestCases;
  const verdicts = Map.groupBy(cases.map(judge), ([outcome]) => outcome);

  console.log(`${cases.length} cases. Those out of scope were each refused with 501, by name.`);
  for (const outcome of OUTCOMES) {
    const found = verdicts.get(outcome) ?? [];
    const negative = cases.filter((each) => 'FailAt' in each && judge(each)[0] === outcome);
    console.log(`${outcome}: ${found.length}, of which ${negative.length} are negative`);
    const reasons = [...Map.groupBy(found, ([, reason]) => reason)];
    for (const [reason, { length }] of reasons.sort((a, b) => b[1].length - a[1].length))
      console.log(`${String(length).padStart(6)}  ${reason}`);
  }
  assert.deepEqual(verdicts.get('Failed') ?? [], []);
  assert.equal(
    verdicts.get('Passed')?.length,
    375,
    'Update this count, and docs/odata-support.md.',
  );
});
