import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink } from '@angular/router';
import { SECTIONS } from '../shell/pages';
import { CopyButton } from '../source/copy-button';
import { SourceFile } from '../source/source-file';
import { Note } from './note';

const PARTS = [
  {
    name: 'Forms',
    path: '/forms',
    text: 'Add one attribute to a form you have. Or declare a model, and get validation, languages and undo.',
  },
  {
    name: 'Data grid',
    path: '/grid',
    text: 'Edit in batches over OData or a million local rows, with grouping, ranges and the clipboard.',
  },
  {
    name: 'Tree view',
    path: '/tree',
    text: 'Rename, add and drag nodes. Pending moves and open branches come back after a crash.',
  },
  {
    name: 'Sync',
    path: '/blog',
    text: 'A draft follows its author across tabs and devices. A stale copy never overwrites a newer one.',
  },
];

@Component({
  selector: 'app-home-page',
  imports: [CopyButton, Note, RouterLink, SourceFile],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './home-page.html',
})
export default class HomePage {
  protected readonly parts = PARTS;
  protected readonly sections = SECTIONS;
  protected readonly command = 'ng add ngx-holdfast';
}
