import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Conflicts } from 'ngx-holdfast/controls';
import { Exporting } from '../commands/exporting';
import { RowCommands } from '../commands/row-commands';
import { Saving } from '../commands/saving';
import { Lines } from '../data/lines';
import { Loader } from '../data/loader';
import { Problems } from '../data/problems';
import { messageOf, Notices } from '../notices';
import { GridQuery } from '../state/grid-query';
import { Store } from '../state/store';
import { Wording } from '../texts';
import { Focus } from '../view/focus';
import { Tool } from './tool';

/** What needs the person's attention, above the rows. */
@Component({
  selector: 'hf-grid-banners',
  imports: [Conflicts, Tool],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './banners.html',
})
export class Banners {
  protected readonly store = inject(Store);
  protected readonly query = inject(GridQuery);
  protected readonly loader = inject(Loader);
  protected readonly lines = inject(Lines);
  protected readonly problems = inject(Problems);
  protected readonly notices = inject(Notices);
  protected readonly focus = inject(Focus);
  protected readonly rows = inject(RowCommands);
  protected readonly saving = inject(Saving);
  protected readonly exporting = inject(Exporting);
  protected readonly wording = inject(Wording);
  protected readonly texts = this.wording.texts;
  protected readonly messageOf = messageOf;

  /** They are counted here only once they have stopped a save. */
  protected readonly issues = computed(() =>
    this.store.changes().refusals() ? this.problems.issues() : [],
  );
}
