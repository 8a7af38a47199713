import { inject, Injectable } from '@angular/core';
import { Router } from '@angular/router';
import {
  defineTask,
  DraftsService,
  injectTask,
  TaskOptions,
  TasksStateService,
} from 'ngx-holdfast';
import { startSettings } from '../start-settings';
import { NOTE, POISON } from './notes';
import { typeInAnotherTab } from './other-tab';
import { blockDatabase, refuseWrites, removeNextChunk, truncate } from './storage-faults';

export interface Fault {
  readonly name: string;
  readonly outcome: string;
  provoke(): unknown;
}

const OUTAGE_MS = 8000;

/** Each use gets a task of its own, so that a fault can be provoked again. */
function sample(title: string, options: Partial<TaskOptions<{ text: string }>> = {}) {
  const key = `sample-${Date.now().toString(36)}`;
  return defineTask({ key, title, create: () => ({ text: '' }), confirmUnload: false, ...options });
}

@Injectable()
export class Faults {
  private readonly tasks = inject(TasksStateService);
  private readonly drafts = inject(DraftsService);
  private readonly router = inject(Router);
  private readonly note = injectTask(NOTE);
  private repair?: () => void;

  readonly all: readonly Fault[] = [
    {
      name: 'Fill the disk',
      outcome: 'For 8 seconds the status says "Not saved". Then saving resumes.',
      provoke: () => this.outage('everywhere'),
    },
    {
      name: 'Break IndexedDB',
      outcome: 'For 8 seconds Cache Storage takes over.',
      provoke: () => this.outage('indexedDB'),
    },
    {
      name: 'Stall IndexedDB',
      outcome:
        'For 8 seconds it does not answer, as behind a frozen tab. Cache Storage takes over.',
      provoke: () =>
        blockDatabase(OUTAGE_MS).then(() => this.append('Typed while storage was failing.')),
    },
    {
      name: 'Start slowly',
      outcome:
        'Reloads, and the first read takes 6 seconds. Type meanwhile: both versions are kept.',
      provoke: () => this.reload(() => startSettings.slowStart.set(true)),
    },
    {
      name: 'Race another tab',
      outcome: 'Two tabs write at once. You are offered the other version.',
      provoke: async () => {
        await this.write('Both tabs have this.');
        await this.elsewhere(NOTE, `${this.note.text} The other tab adds this.`);
        await this.write('This tab adds this.');
      },
    },
    {
      name: 'Tear the journal',
      outcome: 'Reloads with half an edit. The note is back up to the one before.',
      provoke: async () => {
        await this.write('This edit is whole.');
        await this.write('This edit is torn.');
        await this.reload(() => truncate(NOTE.key, 'last edit'));
      },
    },
    {
      name: 'Damage a record',
      outcome: 'It is set aside, and can be downloaded.',
      provoke: async () => {
        const task = sample('Damaged letter');
        await this.elsewhere(task, 'This text can still be read in the download.');
        await truncate(task.key, 'snapshot');
        await this.tasks.load();
      },
    },
    {
      name: 'Meet a newer release',
      outcome: 'Its draft is left untouched.',
      provoke: () => this.acrossReleases('Draft of release 2', { version: 2 }, {}),
    },
    {
      name: 'Fail a migration',
      outcome: 'The original is kept.',
      provoke: () =>
        this.acrossReleases(
          'Draft of release 1',
          {},
          { version: 2, migrations: { 2: () => JSON.parse('{') } },
        ),
    },
    {
      name: 'Use a wrong key',
      outcome: 'The draft is locked, and nothing is destroyed.',
      provoke: async () => {
        await this.elsewhere(
          sample('Secret'),
          'Unreadable',
          crypto.getRandomValues(new Uint8Array(32)),
        );
        await this.tasks.load();
      },
    },
    {
      name: 'Crash at each start',
      outcome: 'Reloads into an error. Reload twice more: the third start asks first.',
      provoke: () => this.write(POISON).then(() => this.reload()),
    },
    {
      name: 'Deploy a new release',
      outcome: 'A lazy chunk is gone. The application saves, reloads once and goes on.',
      provoke: () => {
        removeNextChunk();
        return this.router.navigateByUrl('/drafts/next-release');
      },
    },
    {
      name: 'Hold a DOM node',
      outcome: 'It is reported with its path, and the rest is saved.',
      provoke: () => {
        this.note.widget = document.body;
        delete this.note.widget;
      },
    },
  ];

  reload(before?: () => unknown): Promise<void> {
    return this.tasks.saveAndLeave(async () => {
      await before?.();
      location.reload();
    });
  }

  private outage(where: 'indexedDB' | 'everywhere'): void {
    this.repair?.();
    const repair = (this.repair = refuseWrites(where));
    setTimeout(() => repair === this.repair && repair(), OUTAGE_MS);
    this.append('Typed while storage was failing.');
  }

  private async acrossReleases(
    title: string,
    writer: Partial<TaskOptions<{ text: string }>>,
    reader: Partial<TaskOptions<{ text: string }>>,
  ): Promise<void> {
    const task = sample(title, writer);
    await this.elsewhere(task, 'Typed in another release.');
    await this.tasks.load();
    this.tasks.get(sample(title, { ...reader, key: task.key }));
  }

  private elsewhere(
    task: ReturnType<typeof sample>,
    text: string,
    key?: Uint8Array,
  ): Promise<void> {
    return typeInAnotherTab({ task, text, key, user: this.drafts.user() });
  }

  private append(sentence: string): void {
    this.note.text = `${this.note.text} ${sentence}`.trim();
  }

  private write(sentence: string): Promise<void> {
    this.append(sentence);
    return this.tasks.save();
  }
}
