import { defineTask } from 'ngx-holdfast';
import { gridState } from 'ngx-holdfast/grid';
import { defineModel, RowOf } from 'ngx-holdfast/model';
import { treeState } from 'ngx-holdfast/tree';

export const JOB = defineModel({
  name: 'Job',
  key: 'Id',
  fields: {
    Id: { kind: 'integer', generated: true, hidden: true },
    Job: { kind: 'text', required: true, width: { base: 12 } },
    Hand: { kind: 'text', hidden: true },
    Within: { kind: 'integer', hidden: true },
    Rank: { kind: 'decimal', hidden: true },
  },
});
export type Job = RowOf<typeof JOB>;

export class Hand {
  constructor(readonly name: string) {}
}

const jobs = (first: number, ...names: string[]): Job[] =>
  names.map((Job, at) => ({ Id: first + at, Job, Hand: null, Within: null, Rank: at + 1 }));

export const BACKLOG = jobs(
  1000,
  ...Array.from({ length: 1000 }, (_, at) => `Inspect rivet ${at + 1}`),
);

export const PLAN = jobs(
  100,
  'Spring refit',
  'Hull',
  'Rigging',
  'Sand the keel',
  'Winter lay-up',
).map((job, at) => ({ ...job, Within: [null, 100, 100, 101, null][at] }));

/** All in one task, so that one undo takes back both halves of a move. */
export const BOARD = defineTask({
  key: 'board',
  title: 'Board',
  create: () => ({
    columns: [
      { name: 'To do', jobs: jobs(1, 'Scrub the deck', 'Mend the jib', 'Oil the winch') },
      { name: 'Under way', jobs: jobs(4, 'Splice the halyard') },
      { name: 'Finished', jobs: jobs(5, 'Swing the compass') },
    ],
    today: jobs(10, 'Fill the tanks', 'Test the radio'),
    backlog: gridState(),
    plan: treeState(),
  }),
  view: ['backlog.view', 'plan.view'],
});
