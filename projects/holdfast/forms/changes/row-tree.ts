import { untracked } from '@angular/core';
import { Model } from 'ngx-holdfast/model';
import { descend, ownerOf } from 'ngx-holdfast/tracking';
import { RowCheck } from './row-check';
import { Validation } from './validation';

/** Runs asynchronous checks until all have answered, also for what is typed meanwhile. */
export async function checkUntilAnswered(
  state: object,
  checks: () => readonly RowCheck[],
): Promise<void> {
  ownerOf(state).graph.checkpoint();
  const unanswered = () => checks().filter((check) => !check.isAnswered());
  for (let due = untracked(checks); due.length; due = untracked(unanswered)) {
    await Promise.all(due.map((check) => check.checkLater()));
  }
}

/** The checks of one row and its descendants. */
export class RowTree {
  constructor(
    private readonly validation: Validation,
    private readonly model: Model<object>,
    private readonly row: object,
  ) {}

  all(): RowCheck[] {
    return descend(this.model, this.row).map(({ model, row }) =>
      this.validation.checkOf(model as Model<object>, row),
    );
  }

  reveal(isShown: boolean): void {
    for (const check of this.all()) check.revealed.set(isShown);
  }

  /** Shows what is wrong, and moves the focus to the first of it. */
  async validate(): Promise<boolean> {
    this.all().forEach((check) => check.clearServerIssues());
    await checkUntilAnswered(this.row, () => this.all());
    const invalid = this.all().find((check) => check.issues().length);
    this.reveal(!!invalid);
    if (!invalid) return true;
    this.validation.focus(invalid.model, {
      row: invalid.row,
      field: invalid.fieldOf(invalid.issues()[0])?.name,
    });
    return false;
  }
}
