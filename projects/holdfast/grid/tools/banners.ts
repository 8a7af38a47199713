import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { IconButton, errorText, SaveBanners } from 'ngx-holdfast/collection';
import { Exporting } from '../commands/exporting';
import { RowCommands } from '../commands/row-commands';
import { Lines } from '../data/lines';
import { Loader } from '../data/loader';
import { GridInputs } from '../grid-inputs';
import { GridQuery } from '../state/grid-query';
import { Wording } from '../texts';
import { Focus } from '../view/focus';

/** What needs the person's attention, above the rows. */
@Component({
  selector: 'hf-grid-banners',
  imports: [IconButton, SaveBanners],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'hf-banners' },
  templateUrl: './banners.html',
})
export class Banners {
  protected readonly readOnly = inject(GridInputs).readOnly;
  protected readonly query = inject(GridQuery);
  protected readonly loader = inject(Loader);
  protected readonly lines = inject(Lines);
  protected readonly focus = inject(Focus);
  protected readonly rows = inject(RowCommands);
  protected readonly exporting = inject(Exporting);
  protected readonly texts = inject(Wording).texts;
  protected readonly errorText = errorText;
}
