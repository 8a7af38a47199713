import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { DraftsService, EncryptionService, ErrorsService, injectTask } from 'ngx-holdfast';
import { failureOf } from '../blog/failure';
import { Session } from '../blog/session';
import { PageHeader } from '../shell/page-header';
import { startSettings } from '../start-settings';
import { DiscardedDrafts } from './discarded-drafts';
import { DraftTable } from './draft-table';
import { Faults } from './faults';
import { NOTE, POISON, TAB_NOTE } from './notes';

@Component({
  selector: 'app-drafts-page',
  imports: [DiscardedDrafts, DraftTable, FormsModule, PageHeader],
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
  protected readonly session = inject(Session);
  /** Any other name can sign in on the blog. */
  protected readonly users = computed(() => [...new Set([null, 'Ann', 'Bo', this.session.user()])]);
  protected readonly failure = signal('');

  constructor() {
    if (this.note.text.includes(POISON)) inject(ErrorsService).trigger(new Error(POISON));
  }

  protected async setUser(user: string | null, choices: HTMLFieldSetElement): Promise<void> {
    this.failure.set('');
    try {
      await (user === null ? this.session.signOut() : this.session.signIn(user));
    } catch (error) {
      this.failure.set(failureOf(error));
      const signedIn = this.users().indexOf(this.session.user());
      choices.querySelectorAll('input')[signedIn].checked = true;
    }
  }

  protected toggle(setting: typeof startSettings.ask): void {
    void this.faults.reload(() => setting.set(!setting.get()));
  }
}
