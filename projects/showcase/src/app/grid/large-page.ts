import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { defineGridTask, Grid } from 'ngx-holdfast/grid';
import { arraySource } from 'ngx-holdfast/query';
import { PageHeader } from '../shell/page-header';
import { generatePeople, PERSON } from './people';

const [USUAL, MOST] = [100_000, 2_000_000];
const PEOPLE = defineGridTask<number>({ key: 'grid-large', title: (rows) => `${rows} people` });

@Component({
  selector: 'app-large-page',
  imports: [Grid, PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styleUrl: './grid-page.css',
  template: `
    <app-page-header path="/grid/large" />
    <div class="settings">
      <span class="d-flex gap-3">
        <span class="text-body-secondary">Rows</span>
        @for (size of sizes; track size) {
          <a
            routerLink="."
            queryParamsHandling="merge"
            [queryParams]="{ rows: size }"
            [class.fw-bold]="size === count()"
            [attr.aria-current]="size === count() || null"
            >{{ size.toLocaleString('en') }}</a
          >
        }
      </span>
      <span class="text-body-secondary"
        >Saving changes the generated rows, until the next reload.</span
      >
      <span class="pending">
        Pending rows: <b data-testid="pending-count">{{ grid.pendingCount() }}</b>
      </span>
    </div>
    @if (!isValid()) {
      <p class="alert alert-warning" role="alert">
        “{{ rows() }}” is no whole number from 0 to 2,000,000, so there are 100,000 rows.
      </p>
    }
    <hf-grid #grid label="People" selection="none" [source]="people()" [task]="task()" />
  `,
})
export default class LargePage {
  /** From the URL. */
  readonly rows = input<string>();

  protected readonly sizes = [1000, USUAL, 1_000_000];
  protected readonly isValid = computed(() => {
    const text = this.rows() ?? '0';
    return /^\d+$/.test(text) && Number(text) <= MOST;
  });
  protected readonly count = computed(() =>
    this.isValid() ? Number(this.rows() ?? USUAL) : USUAL,
  );
  protected readonly people = computed(() => arraySource(PERSON, generatePeople(this.count())));
  protected readonly task = computed(() => PEOPLE.for(this.count()));
}
