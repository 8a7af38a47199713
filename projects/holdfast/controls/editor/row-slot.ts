import { ɵRowCheck } from 'ngx-holdfast/forms';
import { Field, Issue } from 'ngx-holdfast/model';
import {
  excludeField,
  FieldPlace,
  UndoHistory,
  typedKey,
  unparsedKey,
} from 'ngx-holdfast/tracking';
import { Input, Slot } from './slot';
import { clearedValue, putText, writeField } from './write-field';

/** Asynchronous checks wait for a pause in typing this long. */
const CHECK_DELAY_MS = 300;

/** One field of a tracked row. */
export class RowSlot implements Slot {
  private readonly row: Record<string, unknown>;
  private readonly history: UndoHistory;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly check: ɵRowCheck,
    private readonly field: Field,
  ) {
    this.row = check.row;
    this.history = new UndoHistory(this.row);
    if (field.secret) excludeField(this.row, field.name);
  }

  value(): unknown {
    return this.row[this.field.name];
  }

  unparsed(): string | undefined {
    return this.row[unparsedKey(this.field.name)] as string | undefined;
  }

  typed(): string | undefined {
    return this.row[typedKey(this.field.name)] as string | undefined;
  }

  issues(): readonly Issue[] {
    return this.check.issuesOf(this.field.name)();
  }

  place(): FieldPlace {
    return { row: this.row, name: this.field.name };
  }

  revealed(): boolean {
    return this.check.revealed();
  }

  lineage(): object {
    return this.check.lineage();
  }

  empty(): unknown {
    return clearedValue(this.row, this.field);
  }

  write(input: Input, isTyping: boolean): void {
    const { row, history, check, field } = this;
    const { name } = field;
    const apply = () => writeField(row, field, input);
    if (isTyping) history.ɵtyping(this, apply);
    else history.transact(apply);
    clearTimeout(this.timer);
    if (check.hasLaterChecks(name))
      this.timer = setTimeout(() => void check.checkLater(name), CHECK_DELAY_MS);
  }

  leave(keepTyped: boolean): void {
    if (!keepTyped) putText(this.row, typedKey(this.field.name), undefined);
    this.history.endStep();
  }
}
