import { ChangeDetectionStrategy, Component, computed, inject, output } from '@angular/core';
import { Conflicts } from 'ngx-holdfast/controls';
import { CollectionStore } from './collection-store';
import { IconButton } from './icon-button';
import { Notices } from './notices';
import { Problems } from './problems';
import { Saver } from './saver';
import { injectWording } from './texts';

/** Why a command has failed, and what stands in the way of a save. */
@Component({
  selector: 'hf-save-banners',
  imports: [Conflicts, IconButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (notices.failure(); as failure) {
      <div class="hf-banner hf-bad">
        <span role="alert">{{ failure }}</span>
        <hf-icon-button icon="close" [label]="texts().close" (run)="notices.say(); done.emit()" />
      </div>
    }
    @if (problems.isUnconfirmed() && !store.changes().saving()) {
      <div class="hf-banner">
        <span role="alert">{{ texts().saveUnconfirmed }}</span>
      </div>
    }
    @if (issues().length) {
      <div class="hf-banner hf-bad">
        <span role="alert">
          {{ texts().problemCount(wording.number(issues().length)) }}
          @for (issue of general(); track $index) {
            · {{ issue.message }}
          }
        </span>
        @if (issues().at(-1)?.id) {
          <button type="button" class="hf-button" (click)="saver.leadOn()">
            {{ texts().nextProblem }}
          </button>
        }
      </div>
    }
    <hf-conflicts [conflicts]="problems.conflicts()" (resolved)="saver.save(); done.emit()" />
  `,
})
export class SaveBanners {
  /** A banner has gone, and the focus with it. */
  readonly done = output();

  protected readonly store = inject(CollectionStore);
  protected readonly problems = inject(Problems);
  protected readonly notices = inject(Notices);
  protected readonly saver = inject(Saver);
  protected readonly wording = injectWording();
  protected readonly texts = this.wording.texts;

  /** What the server has said about no row. */
  protected readonly general = computed(() => this.issues().filter(({ id }) => id === undefined));

  /** They are counted here only once they have stopped a save. */
  protected readonly issues = computed(() =>
    this.store.changes().refusals() ? this.problems.issues() : [],
  );
}
