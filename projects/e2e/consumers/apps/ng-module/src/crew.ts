import { Component } from '@angular/core';
import { Grid } from 'ngx-holdfast/grid';
import { defineModel } from 'ngx-holdfast/model';
import { arraySource } from 'ngx-holdfast/query';

const SAILOR = defineModel({
  name: 'Sailor',
  key: 'id',
  fields: { id: { kind: 'integer' }, rank: { kind: 'text' } },
});

@Component({
  selector: 'app-crew',
  imports: [Grid],
  template: '<hf-grid task="crew" [source]="crew" [toolbar]="false" />',
})
export class Crew {
  protected readonly crew = arraySource(SAILOR, [
    { id: 1, rank: 'Mate' },
    { id: 2, rank: 'Cook' },
  ]);
}
