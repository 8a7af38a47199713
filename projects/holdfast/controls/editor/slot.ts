import { Issue } from 'ngx-holdfast/model';
import { FieldPlace } from 'ngx-holdfast/tracking';

/** What an editor has, after the person has done something. */
export interface Input {
  readonly value: unknown;
  /** Text that does not parse. The value is then empty. */
  readonly unparsed?: string;
  /** How the person spelled the value. */
  readonly typed?: string;
}

/** Where an editor keeps its value: in a tracked row, or in an Angular form. All reads are reactive. */
export interface Slot {
  value(): unknown;
  unparsed(): string | undefined;
  typed(): string | undefined;
  issues(): readonly Issue[];
  /** The field that holds the value. */
  place(): FieldPlace;
  /** Whether issues show although the person has not been here. */
  revealed(): boolean;
  /** Changes when other work takes the place of what the person has been editing. */
  lineage(): object;
  /** What the field holds when it is cleared. */
  empty(): unknown;
  write(input: Input, isTyping: boolean): void;
  /** The person has left the editor. */
  leave(keepTyped: boolean): void;
}
