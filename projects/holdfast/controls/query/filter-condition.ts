import { ChangeDetectionStrategy, Component, computed, input, output } from '@angular/core';
import { Field, FieldKind, FieldOptions, Model } from 'ngx-holdfast/model';
import { Editor } from '../editor/editor';
import { Input } from '../editor/slot';
import { injectFocus } from '../focus';
import { injectTexts } from '../texts';
import { BoundValue } from './bound-value';
import { choiceOf } from './columns';
import { ConditionNode, Operator } from './filter-tree';
import { Picker } from './picker';
import { injectQueryTexts, QueryTexts } from './texts';

type TextName = Exclude<keyof QueryTexts, 'pageRange'>;

/** In the order that they are offered, each with its text and its text for dates. */
const OPERATORS: Record<Operator, [TextName, TextName?]> = {
  contains: ['contains'],
  eq: ['is'],
  ne: ['isNot'],
  startsWith: ['startsWith'],
  endsWith: ['endsWith'],
  lt: ['isBelow', 'isBefore'],
  le: ['isAtMost', 'isNotAfter'],
  gt: ['isAbove', 'isAfter'],
  ge: ['isAtLeast', 'isNotBefore'],
  in: ['isOneOf'],
  isNull: ['isEmpty'],
  isNotNull: ['isNotEmpty'],
};

export function operatorsOf({ filters }: Field): Operator[] {
  return (Object.keys(OPERATORS) as Operator[]).filter((each) =>
    filters.includes(each === 'isNotNull' ? 'isNull' : each),
  );
}

export function filterableFields({ fields }: Model<object>, own?: string): Field[] {
  return fields.filter(({ name, filters, hidden }) => name === own || (filters.length && !hidden));
}

/** One line of the filter panel: a field, a test and its values. */
@Component({
  selector: 'hf-filter-condition',
  imports: [BoundValue, Editor, Picker],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (fields().length > 1) {
      <hf-picker
        [label]="texts().queryField"
        [choices]="fields()"
        [value]="node().field()"
        (picked)="setField($event)"
      />
    }
    <hf-picker
      [label]="texts().queryOperator"
      [choices]="operators()"
      [value]="node().operator()"
      (picked)="setOperator($event)"
    />
    <div class="hf-values">
      @for (valueField of valueFields(); track valueField) {
        @for (value of node().inputs(); track $index) {
          <hf-editor
            [field]="valueField"
            [hfValue]="value"
            (hfValueChange)="setValue($index, $event)"
          />
        }
      }
      @if (node().operator() === 'in') {
        <button type="button" class="hf-link" (click)="addValue()">{{ texts().addValue }}</button>
      }
    </div>
  `,
})
export class FilterCondition {
  readonly model = input.required<Model<object>>();
  readonly node = input.required<ConditionNode>();
  /** True while the person may still be typing. */
  readonly edited = output<boolean>();

  private readonly controlTexts = injectTexts();
  private readonly focus = injectFocus();
  private readonly field = computed(() => this.model().field(this.node().field() as never));
  private readonly takesValue = computed(() => !this.node().operator().endsWith('Null'));

  protected readonly texts = injectQueryTexts();
  protected readonly fields = computed(() =>
    filterableFields(this.model(), this.node().field()).map(choiceOf),
  );

  protected readonly operators = computed(() =>
    operatorsOf(this.field()).map((value) => {
      const [plain, forDates = plain] = OPERATORS[value];
      return { value, label: this.texts()[this.field().type === 'date' ? forDates : plain] };
    }),
  );

  /** A list of none or one, so that another field gets a new editor, without the old one's text. */
  protected readonly valueFields = computed(() =>
    this.takesValue() ? [this.valueField(this.field())] : [],
  );

  protected setField(name: string): void {
    const [field, node] = [this.model().field(name as never), this.node()];
    const allowed = operatorsOf(field);
    const isAlike = field.type === 'text' && this.field().type === 'text';
    const operator =
      field.type === this.field().type && allowed.includes(node.operator())
        ? node.operator()
        : allowed[0];
    node.edit({
      field: name,
      operator,
      inputs: isAlike && operator === node.operator() ? undefined : [{ value: null }],
    });
    this.edited.emit(false);
  }

  protected setOperator(operator: string): void {
    this.node().edit({
      operator: operator as Operator,
      inputs: [this.node().inputs().at(0) ?? { value: null }],
    });
    this.edited.emit(false);
  }

  protected setValue(index: number, value: Input): void {
    this.node().edit({ inputs: this.node().inputs().with(index, value) });
    this.edited.emit(true);
  }

  protected addValue(): void {
    this.node().edit({ inputs: [...this.node().inputs(), { value: null }] });
    this.focus('hf-editor :is(input:not([aria-hidden]), select)');
  }

  /** The field's kind without its rules: a filter may name part of an address, or a value out of range. */
  private valueField({ kind, type, currency, options, lookup }: Field): FieldOptions {
    const label = () => this.texts().queryValue;
    const yesNo = [true, false].map((value) => ({
      value,
      label: () => this.controlTexts()[value ? 'yes' : 'no'],
    }));
    if (type === 'boolean') return { kind: 'select', label, options: yesNo };
    const plain: FieldKind =
      type === 'text' ? 'text' : kind === 'range' ? 'decimal' : kind === 'radio' ? 'select' : kind;
    return { kind: plain, label, currency, options, lookup } as FieldOptions;
  }
}
