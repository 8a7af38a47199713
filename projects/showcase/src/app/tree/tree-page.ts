import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  signal,
  viewChild,
} from '@angular/core';
import { defineTask, injectTask, TasksStateService } from 'ngx-holdfast';
import { DragRows } from 'ngx-holdfast/drag-drop';
import { defineTreeTask, flatTree, NodeTemplate, Tree } from 'ngx-holdfast/tree';
import { PageHeader } from '../shell/page-header';
import { CATEGORY, Category, readPaths, sampleCategories } from './categories';
import { nestedParts, slowCategories } from './other-sources';

const SOURCES = { flat: 'Flat list', lazy: 'On demand', nested: '111,110 nested' } as const;
const SELECTIONS = { single: 'Single', multiple: 'Multiple', checkbox: 'Checkboxes' } as const;
const MOST_BYTES = 10_000_000;

const EDITS = defineTreeTask<keyof typeof SOURCES>({ key: 'tree', title: 'Edited tree' });

/** It stands in for a database, so that what is saved is still there after a reload. */
const SAVED = defineTask({
  key: 'tree-saved',
  title: 'Saved categories',
  create: () => ({
    rows: sampleCategories(),
    source: 'flat' as keyof typeof SOURCES,
    selection: 'multiple' as keyof typeof SELECTIONS,
  }),
  view: ['rows', 'source', 'selection'],
});

const choicesOf = <Key extends string>(labels: Record<Key, string>) =>
  Object.entries<string>(labels).map(([value, label]) => ({ value: value as Key, label }));

@Component({
  selector: 'app-tree-page',
  imports: [DragRows, NodeTemplate, PageHeader, Tree],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './tree-page.html',
  styleUrl: '../shell/collection-page.css',
})
export default class TreePage {
  private readonly tasks = inject(TasksStateService);

  protected readonly tree = viewChild(Tree);
  protected readonly saved = injectTask(SAVED);
  protected readonly sources = choicesOf(SOURCES);
  protected readonly selections = choicesOf(SELECTIONS);
  protected readonly task = computed(() => EDITS.for(this.saved.source));
  protected readonly fileProblem = signal('');

  private readonly flat = flatTree(CATEGORY, () => this.saved.rows, {
    parent: 'ParentId',
    order: 'Position',
  });
  private readonly lazy = slowCategories();
  protected readonly categories = computed(() =>
    this.saved.source === 'lazy' ? this.lazy : this.flat,
  );
  protected readonly parts = computed(nestedParts);

  protected readonly isFeatured = (row: Category): row is Category & { Featured: true } =>
    row.Featured;

  protected async open(input: HTMLInputElement): Promise<void> {
    const file = input.files?.item(0);
    if (!file) return;
    input.value = '';
    try {
      if (this.tasks.isDirty(EDITS.for('flat')))
        throw new Error('Save or revert your changes first.');
      if (file.size > MOST_BYTES) throw new Error('It is larger than 10 MB.');
      const bytes = await file.arrayBuffer();
      this.saved.rows = readPaths(decode(bytes));
      this.tasks.discard(EDITS.for('flat'));
      this.fileProblem.set('');
    } catch (error) {
      this.fileProblem.set(`${file.name} was not opened. ${(error as Error).message}`);
    }
  }
}

function decode(bytes: ArrayBuffer): string {
  const encoding = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[new Uint8Array(bytes)[0]] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Error('Save it as UTF-8.', { cause });
  }
}
