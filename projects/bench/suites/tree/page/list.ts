import { ChangeDetectionStrategy, Component, computed, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { Contender, ROW_HEIGHT } from './contender';
import { Entry } from './entries';

const IN_VIEW = 16;

/** The least that these actions can cost in Angular: it counts the lines and draws the first, and does no more. */
@Component({
  selector: 'app-root',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `@if (tops().length) {
    <input #box type="search" aria-label="Search" (keydown.enter)="word.set(box.value)" />
    <button type="button" title="Expand all" (click)="isOpen.set(true)">Expand all</button>
    <div role="tree" style="height: 500px; overflow: auto">
      <div [style.height.px]="lines().height">
        @for (line of lines().first; track line.name) {
          <div role="treeitem" aria-selected="false" [ariaLevel]="line.level" style="height: 32px">
            {{ line.name }}
          </div>
        }
      </div>
    </div>
  }`,
})
class Page {
  readonly tops = signal<Entry[]>([]);
  readonly word = signal('');
  readonly isOpen = signal(false);

  readonly lines = computed(() => {
    const [word, isOpen] = [this.word(), this.isOpen()];
    const first: { name: string; level: number }[] = [];
    let count = 0;
    const visit = (entries: readonly Entry[], level: number) => {
      for (const { Name, Children } of entries) {
        const at = count++;
        if (at < IN_VIEW) first[at] = { name: Name, level };
        if (Children && (isOpen || word)) visit(Children, level + 1);
        if (word && count === at + 1 && !Name.toLowerCase().includes(word)) count--;
      }
    };
    visit(this.tops(), 1);
    return { first: first.slice(0, count), height: count * ROW_HEIGHT };
  });
}

export async function start(): Promise<Contender> {
  const page = (await bootstrapApplication(Page)).components[0].instance as Page;
  return { scroller: '[role=tree]', show: (tops) => page.tops.set(tops) };
}
