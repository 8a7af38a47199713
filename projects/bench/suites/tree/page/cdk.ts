import { CdkVirtualScrollViewport, ScrollingModule } from '@angular/cdk/scrolling';
import { CdkTreeModule, FlatTreeControl } from '@angular/cdk/tree';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  signal,
  viewChild,
} from '@angular/core';
import { toObservable } from '@angular/core/rxjs-interop';
import { bootstrapApplication } from '@angular/platform-browser';
import { Contender, ROW_HEIGHT } from './contender';
import { Entry } from './entries';

interface FlatNode {
  readonly name: string;
  readonly level: number;
  readonly isExpandable: boolean;
  readonly parent?: FlatNode;
}

function flatten(entries: readonly Entry[], all: FlatNode[] = [], parent?: FlatNode): FlatNode[] {
  const level = parent ? parent.level + 1 : 0;
  for (const { Name, Children } of entries) {
    const node = { name: Name, level, isExpandable: !!Children, parent };
    all.push(node);
    if (Children) flatten(Children, all, node);
  }
  return all;
}

/** The CDK's tree renders all that it is given, so it gets only the viewport's range. */
@Component({
  selector: 'app-root',
  imports: [CdkTreeModule, ScrollingModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `@if (isShown()) {
    <input #box type="search" aria-label="Search" (keydown.enter)="search(box.value)" />
    <button type="button" title="Expand all" (click)="expandAll()">Expand all</button>
    <cdk-virtual-scroll-viewport [itemSize]="rowHeight" style="height: 500px">
      <ng-container *cdkVirtualFor="let line of lines()" />
      <cdk-tree [dataSource]="inRange" [treeControl]="control" style="display: block">
        <cdk-tree-node
          *cdkTreeNodeDef="let node"
          cdkTreeNodePadding
          style="display: flex; height: 32px"
        >
          @if (node.isExpandable) {
            <button type="button" cdkTreeNodeToggle aria-label="Toggle"></button>
          }
          {{ node.name }}
        </cdk-tree-node>
      </cdk-tree>
    </cdk-virtual-scroll-viewport>
  }`,
})
class Page {
  private readonly viewport = viewChild(CdkVirtualScrollViewport);
  private readonly range = signal({ start: 0, end: 0 });
  private kept?: Set<FlatNode>;

  readonly rowHeight = ROW_HEIGHT;
  readonly isShown = signal(false);
  readonly lines = signal<FlatNode[]>([]);
  readonly control = new FlatTreeControl<FlatNode>(
    ({ level }) => level,
    ({ isExpandable }) => isExpandable,
  );
  readonly inRange = toObservable(
    computed(() => this.lines().slice(this.range().start, this.range().end)),
  );

  constructor() {
    this.control.expansionModel.changed.subscribe(() => this.update());
    effect(() => this.viewport()?.renderedRangeStream.subscribe((range) => this.range.set(range)));
  }

  show(tops: Entry[]): void {
    this.control.dataNodes = flatten(tops);
    this.update();
    this.isShown.set(true);
  }

  /** The control's own `expandAll` also takes every leaf. */
  expandAll(): void {
    this.expand(this.control.dataNodes);
  }

  search(word: string): void {
    const kept = (this.kept = new Set());
    for (const node of this.control.dataNodes) {
      if (!node.name.toLowerCase().includes(word)) continue;
      for (let at: FlatNode | undefined = node; at && !kept.has(at); at = at.parent) kept.add(at);
    }
    this.expand([...kept] as FlatNode[]);
  }

  private expand(nodes: FlatNode[]): void {
    this.control.expansionModel.select(...nodes.filter(({ isExpandable }) => isExpandable));
  }

  private update(): void {
    let deepest = 0;
    this.lines.set(
      this.control.dataNodes.filter((node) => {
        if (node.level > deepest || (this.kept && !this.kept.has(node))) return false;
        deepest = node.level + Number(node.isExpandable && this.control.isExpanded(node));
        return true;
      }),
    );
  }
}

export async function start(): Promise<Contender> {
  const page = (await bootstrapApplication(Page)).components[0].instance as Page;
  return { scroller: 'cdk-virtual-scroll-viewport', show: (tops) => page.show(tops) };
}
