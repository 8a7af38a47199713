import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  Injector,
  signal,
} from '@angular/core';
import { Router } from '@angular/router';
import { Draft } from 'ngx-holdfast/storage';
import { Modal } from '../ui/modal';
import { injectLocale, injectTexts } from '../ui/texts';
import { ageOf } from './age';
import { DraftPreview } from './draft-preview';
import { DraftsService } from './drafts.service';

@Component({
  selector: 'hf-restore-prompt',
  imports: [DraftPreview, Modal],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styleUrl: '../ui/panel.css',
  template: `
    <dialog
      class="hf-panel"
      aria-labelledby="hf-restore-title"
      [class.hf-floating]="!isModal"
      [hfModal]="isModal"
      (dismissed)="drafts.postpone()"
    >
      <h2 id="hf-restore-title" [attr.aria-live]="isModal ? null : 'polite'">{{ title() }}</h2>
      <ul>
        @for (draft of drafts.offered(); track $index) {
          <li>
            <p [id]="'hf-draft-' + $index">
              <strong>{{ draft.title }}</strong>
              <hf-draft-preview [draft]="draft" />
              <small>{{ describe(draft) }}</small>
            </p>
            <div class="hf-actions">
              <button
                type="button"
                class="hf-primary"
                [attr.aria-describedby]="'hf-draft-' + $index"
                (click)="isFirst($event) && restore(draft)"
              >
                {{ texts().restore }}
              </button>
              <button
                type="button"
                class="hf-danger"
                [attr.aria-describedby]="'hf-draft-' + $index"
                (click)="isFirst($event) && attempt(drafts.discard(draft))"
              >
                {{ texts().discard }}
              </button>
            </div>
          </li>
        }
      </ul>
      @if (failed()) {
        <p role="alert">{{ texts().restoreFailed }}</p>
      }
      <div class="hf-actions">
        <button type="button" (click)="drafts.postpone()">{{ texts().later }}</button>
      </div>
    </dialog>
  `,
})
export class RestorePrompt {
  private readonly injector = inject(Injector);
  private readonly locale = injectLocale();

  protected readonly drafts = inject(DraftsService);
  protected readonly texts = injectTexts();
  protected readonly failed = signal(false);
  /** Another version turns up while someone types, and must not take the keyboard from them. */
  protected readonly isModal = this.drafts
    .offered()
    .some(({ condition, expired }) => condition !== 'other-version' && !expired);
  protected readonly title = computed(() => {
    const areVersions = this.drafts
      .offered()
      .every(({ condition }) => condition === 'other-version');
    return areVersions && !this.isModal
      ? this.texts().otherVersionTitle
      : this.texts().restoreTitle;
  });

  protected describe({ condition, savedAt, expired }: Draft): string {
    const { edited, crashed, draftExpired } = this.texts();
    const age = edited(ageOf(savedAt, this.locale()));
    if (expired) return `${age} ${draftExpired}`;
    return condition === 'crashed' ? `${age} ${crashed}` : age;
  }

  /** The second click of a double click would meet the next draft of the list. */
  protected isFirst({ detail }: MouseEvent): boolean {
    return detail < 2;
  }

  protected restore(draft: Draft): void {
    const router = this.injector.get(Router);
    const { route, condition } = draft;
    const leadBack = async () => {
      // Another version turns up on the page that it belongs to.
      const isElsewhere = this.isModal || condition !== 'other-version';
      if (!isElsewhere || !route || route === router.url || !router.config.length) return;
      await router.navigateByUrl(route);
    };
    this.attempt(this.drafts.restore(draft).then(leadBack));
  }

  protected attempt(action: Promise<unknown>): void {
    this.failed.set(false);
    action.catch((error: unknown) => {
      console.warn(error);
      this.failed.set(true);
    });
  }
}
