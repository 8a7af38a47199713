import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Router, RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { SaveIndicator, TasksStateService } from 'ngx-holdfast';
import { PageSource } from '../source/page-source';
import { sourcesOf } from '../source/sources';
import { LanguagePicker } from './language-picker';
import { SECTIONS } from './pages';
import { Theme } from './theme';

@Component({
  selector: 'app-root',
  imports: [LanguagePicker, PageSource, RouterLink, RouterLinkActive, RouterOutlet, SaveIndicator],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './shell.html',
  styleUrl: './shell.css',
})
export class Shell {
  private readonly router = inject(Router);

  protected readonly tasks = inject(TasksStateService);
  protected readonly theme = inject(Theme);
  protected readonly sections = SECTIONS;
  /** For a page that has another below its path. */
  protected readonly exactPath = {
    paths: 'exact',
    queryParams: 'ignored',
    fragment: 'ignored',
    matrixParams: 'ignored',
  } as const;
  protected readonly menuOpen = signal(false);
  protected readonly sources = computed(() => {
    const url = this.router.lastSuccessfulNavigation()?.finalUrl?.toString() ?? '';
    return sourcesOf(url.replace(/[?#;].*/, ''));
  });
  protected readonly count = computed(
    () => this.tasks.get<{ count: number }>('counter')?.count ?? 0,
  );
}
