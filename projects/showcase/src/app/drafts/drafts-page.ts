import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { DraftsService, EncryptionService, ErrorsService, injectTask } from 'ngx-holdfast';
import { CART } from '../catalog/cart';
import { PageHeader } from '../shell/page-header';
import { startSettings } from '../start-settings';
import { DraftTable } from './draft-table';
import { Faults } from './faults';
import { NOTE, POISON, TAB_NOTE } from './notes';

@Component({
  selector: 'app-drafts-page',
  imports: [DraftTable, FormsModule, PageHeader],
  providers: [Faults],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './drafts-page.html',
})
export class DraftsPage {
  protected readonly drafts = inject(DraftsService);
  protected readonly faults = inject(Faults);
  protected readonly note = injectTask(NOTE);
  protected readonly tabNote = injectTask(TAB_NOTE);
  protected readonly settings = startSettings;
  protected readonly encryption = startSettings.encrypt.get() ? inject(EncryptionService) : null;
  protected readonly users = [null, 'Ann', 'Bo'];

  constructor() {
    if (this.note.text.includes(POISON)) inject(ErrorsService).trigger(new Error(POISON));
  }

  protected setUser(user: string | null): void {
    void this.drafts.setUser(user, { adopt: [CART] });
  }

  protected toggle(setting: typeof startSettings.ask): void {
    void this.faults.reload(() => setting.set(!setting.get()));
  }
}
