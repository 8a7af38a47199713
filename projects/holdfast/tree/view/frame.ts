import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
} from '@angular/core';
import {
  IconButton,
  Notices,
  errorText,
  RowDialog,
  SaveBanners,
  SaveButton,
  UndoButtons,
} from 'ngx-holdfast/collection';
import { SearchBox, ɵDRAFT_PLACE } from 'ngx-holdfast/controls';
import { FieldPlace } from 'ngx-holdfast/tracking';
import { Editing } from '../commands/editing';
import { NodeCommands } from '../commands/node-commands';
import { Hierarchy } from '../data/hierarchy';
import { Lines } from '../data/lines';
import { Search } from '../data/search';
import { Cursor } from '../state/cursor';
import { Selection } from '../state/selection';
import { Store } from '../state/store';
import { WORDING } from '../texts';
import { TreeInputs } from '../tree-inputs';
import { Focus } from './focus';
import { List } from './list';

/** Lays out the nodes, with the tools above and below them. */
@Component({
  selector: 'hf-tree-frame',
  imports: [IconButton, List, RowDialog, SaveBanners, SaveButton, SearchBox, UndoButtons],
  viewProviders: [{ provide: ɵDRAFT_PLACE, useFactory: () => inject(Frame).draftPlace }],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './frame.html',
  host: { class: 'hf-frame' },
})
export class Frame {
  readonly toolbar = input.required<boolean>();
  /** Where the search box keeps what has been typed since the last pause. */
  readonly draftPlace = computed((): FieldPlace => ({
    row: this.store.view() as unknown as FieldPlace['row'],
    name: 'search',
  }));

  protected readonly inputs = inject(TreeInputs);
  protected readonly store = inject(Store);
  protected readonly hierarchy = inject(Hierarchy);
  protected readonly lines = inject(Lines);
  protected readonly search = inject(Search);
  protected readonly cursor = inject(Cursor);
  protected readonly selection = inject(Selection);
  protected readonly focus = inject(Focus);
  protected readonly editing = inject(Editing);
  protected readonly commands = inject(NodeCommands);
  protected readonly notices = inject(Notices);
  protected readonly wording = inject(WORDING);
  protected readonly texts = this.wording.texts;
  protected readonly errorText = errorText;

  protected readonly isLoading = computed(
    () =>
      !this.store.ready() ||
      this.search.remote() === 'loading' ||
      (!this.hierarchy.shape().root.children && !this.hierarchy.error()),
  );

  protected readonly shifts = computed(() => {
    const { moveUp, moveDown, outdent, indent } = this.texts();
    const all = [
      { shift: 'up', icon: 'ascending', label: moveUp },
      { shift: 'down', icon: 'descending', label: moveDown },
      { shift: 'out', icon: 'outdent', label: outdent },
      { shift: 'in', icon: 'indent', label: indent },
    ] as const;
    return all
      .slice(this.inputs.source().order === undefined ? 2 : 0)
      .map((each) => ({ ...each, isOff: !this.commands.gapFor(each.shift) }));
  });

  protected readonly searchNote = computed(() => {
    const [found, remote, texts] = [this.search.found(), this.search.remote(), this.texts()];
    if (!found || remote === 'loading') return found ? texts.searching : '';
    const more =
      remote === 'failed' ? texts.searchFailed : remote === 'cut' ? texts.moreMatches : '';
    return [texts.matches(this.wording.number(found.count)), more].filter(Boolean).join(' · ');
  });

  constructor() {
    // A page's first number format takes as long as a search of 100,000 nodes, whose count needs it.
    afterNextRender(() => globalThis.requestIdleCallback?.(() => this.wording.number(0)));
  }

  protected setSearch(text = ''): void {
    this.store.commitEdit();
    this.store.view().search = text;
  }

  protected openAll(isOpen: boolean): void {
    this.store.commitEdit();
    this.lines.openAll(isOpen);
  }
}
