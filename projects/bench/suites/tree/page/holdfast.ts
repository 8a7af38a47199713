import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideStateRecovery } from 'ngx-holdfast';
import { defineModel, RowOf } from 'ngx-holdfast/model';
import { nestedTree, Tree, TreeSource } from 'ngx-holdfast/tree';
import { Contender } from './contender';

const ENTRY = defineModel({
  name: 'Entry',
  key: 'Id',
  fields: { Id: { kind: 'integer' }, Name: { kind: 'text' } },
});

@Component({
  selector: 'app-root',
  imports: [Tree],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `@if (source(); as source) {
    <hf-tree task="entries" [source]="source" style="height: 600px" />
  }`,
})
class Page {
  readonly source = signal<TreeSource<RowOf<typeof ENTRY>> | undefined>(undefined);
}

export async function start(): Promise<Contender> {
  const providers = [provideStateRecovery({ confirmUnload: false })];
  const page = (await bootstrapApplication(Page, { providers })).components[0].instance as Page;
  return {
    scroller: '[role=tree]',
    show: (tops) => page.source.set(nestedTree(ENTRY, tops, { children: 'Children' }) as never),
  };
}
