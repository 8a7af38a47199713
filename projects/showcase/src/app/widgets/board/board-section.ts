import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { injectTask, TasksStateService } from 'ngx-holdfast';
import { DetailList } from 'ngx-holdfast/controls';
import { accept, Drag, DragRows, DropField, DropList } from 'ngx-holdfast/drag-drop';
import { historyOf } from 'ngx-holdfast/forms';
import { Grid } from 'ngx-holdfast/grid';
import { arraySource } from 'ngx-holdfast/query';
import { flatTree, Tree } from 'ngx-holdfast/tree';
import { BACKLOG, BOARD, Hand, JOB, Job, PLAN } from './board';

@Component({
  selector: 'app-board-section',
  imports: [DetailList, Drag, DragRows, DropField, DropList, Grid, Tree],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './board-section.html',
  styleUrl: './board-section.css',
})
export class BoardSection {
  private readonly tasks = inject(TasksStateService);

  protected readonly model = JOB;
  protected readonly board = injectTask(BOARD);
  protected readonly history = historyOf(this.board);
  protected readonly backlog = arraySource(JOB, BACKLOG, { immutable: true });
  protected readonly plan = flatTree(JOB, PLAN, { parent: 'Within', order: 'Rank' });
  protected readonly crew = ['Ines', 'Kofi', 'Mei'].map((name) => new Hand(name));
  protected readonly ticked = signal<readonly Job[]>([]);

  protected readonly hands = [accept(Hand, { as: ({ name }) => name })];
  /** A job is finished by someone. */
  protected readonly assigned = [accept(JOB, { when: (job) => !!job.Hand })];

  protected tick(job: Job): void {
    this.ticked.update((jobs) =>
      jobs.includes(job) ? jobs.filter((each) => each !== job) : [...jobs, job],
    );
  }

  protected startOver(): void {
    this.tasks.discard(BOARD);
    this.ticked.set([]);
  }
}
