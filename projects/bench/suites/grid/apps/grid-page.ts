import { Component } from '@angular/core';
import { Grid } from 'ngx-holdfast/grid';
import { arraySource } from 'ngx-holdfast/query';
import { ORDER } from '../page/model';

@Component({ selector: 'app-root', imports: [Grid], template: '<hf-grid [source]="source" />' })
export class GridPage {
  protected readonly source = arraySource(ORDER, [ORDER.create()]);
}
