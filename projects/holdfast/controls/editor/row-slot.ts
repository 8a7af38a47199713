import { ɵRowCheck } from 'ngx-holdfast/forms';
import { Field, Issue, ɵemptyValueOf } from 'ngx-holdfast/model';
import { excludeField, History, originalRow, typedKey, unparsedKey } from 'ngx-holdfast/tracking';
import { Input, Slot } from './slot';

/** Asynchronous checks wait for a pause in typing this long. */
const CHECK_DELAY_MS = 300;

/** One field of a tracked row. */
export class RowSlot implements Slot {
  private readonly row: Record<string, unknown>;
  private readonly history: History;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly check: ɵRowCheck,
    private readonly field: Field,
  ) {
    this.row = check.row;
    this.history = new History(this.row);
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

  revealed(): boolean {
    return this.check.revealed();
  }

  lineage(): object {
    return this.check.lineage();
  }

  /** Typing and then clearing must not turn `''` into `null`, or the reverse: that would be a change. */
  empty(): unknown {
    const original = originalRow(this.row)[this.field.name];
    return original === '' || original === null ? original : ɵemptyValueOf(this.field);
  }

  write({ value, unparsed, typed }: Input, isTyping: boolean): void {
    const { row, history, check } = this;
    const { name, secret } = this.field;
    // Again, since a restore puts another object behind the row.
    if (secret) excludeField(row, name);
    const apply = () => {
      this.put(unparsedKey(name), unparsed);
      this.assign(value);
      this.put(typedKey(name), typed);
    };
    if (isTyping) history.typing(this, apply);
    else history.transact(apply);
    clearTimeout(this.timer);
    if (check.hasLaterChecks(name))
      this.timer = setTimeout(() => void check.checkLater(name), CHECK_DELAY_MS);
  }

  leave(keepTyped: boolean): void {
    if (!keepTyped) this.put(typedKey(this.field.name), undefined);
    this.history.endStep();
  }

  /** A field that the row lacked is absent again once it has been cleared. */
  private assign(value: unknown): void {
    const { name } = this.field;
    const original = originalRow(this.row);
    const isEmpty = Array.isArray(value) ? !value.length : value === null || value === '';
    if (!isEmpty || original[name] !== undefined) this.row[name] = value;
    else if (name in original) this.row[name] = undefined;
    else delete this.row[name];
  }

  private put(key: string, text: string | undefined): void {
    if (text !== undefined) this.row[key] = text;
    else if (this.row[key] !== undefined) delete this.row[key];
  }
}
