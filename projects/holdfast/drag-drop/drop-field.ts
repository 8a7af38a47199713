import {
  ChangeDetectorRef,
  DestroyRef,
  Directive,
  ElementRef,
  inject,
  input,
  OnInit,
} from '@angular/core';
import { ɵRowHost } from 'ngx-holdfast/controls';
import { unparsedKey } from 'ngx-holdfast/tracking';
import { Dragging } from './dragging';
import { DropRules } from './drop-rules';
import { textOf } from './zone';

type ItemOf<Value> = NonNullable<Value> extends readonly (infer Item)[] ? Item : Value;

/**
 * Assigns what is dropped to a field of a row. A field that holds an array gains it.
 *
 * ```html
 * <div [hfDropOn]="card" hfDropField="ownerId" [hfAccept]="owners">…</div>
 * ```
 */
@Directive({ selector: '[hfDropOn][hfDropField]' })
export class DropField<Row extends object, Name extends keyof Row & string>
  extends DropRules<ItemOf<Row[Name]>>
  implements OnInit
{
  readonly hfDropOn = input.required<Row>();
  readonly hfDropField = input.required<Name>();

  private readonly view = inject(ChangeDetectorRef);

  constructor() {
    super();
    const element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    const host: ɵRowHost = {
      element,
      model: () => undefined,
      label: () => textOf(element),
      state: this.hfDropOn,
      length: () => 0,
      itemAt: () => undefined,
      labelAt: () => '',
      indexOf: () => -1,
      elementAt: () => undefined,
      reveal: () => undefined,
      pick: () => [],
      placeOf: () => '',
      takesMany: () => Array.isArray(this.hfDropOn()[this.hfDropField()]),
      has: () => false,
      canRemove: () => false,
      take: async () => [],
      remove: () => undefined,
      prepare: async () => {
        const row = this.hfDropOn() as Record<string, unknown>;
        return {
          move: () => undefined,
          put: (branches) =>
            this.assign(
              row,
              branches.map(({ item }) => item),
            ),
        };
      },
    };
    const rules = this as unknown as DropRules<unknown>;
    inject(DestroyRef).onDestroy(inject(Dragging).add({ host, rules, isField: true }));
  }

  ngOnInit(): void {
    if (this.hfKind() ?? this.hfAccept()) return;
    throw new Error(
      `[holdfast] The drop field "${this.hfDropField()}" would take nothing. Give it hfKind or hfAccept.`,
    );
  }

  private assign(row: Record<string, unknown>, items: readonly unknown[]): void {
    const name = this.hfDropField();
    const held = row[name];
    if (Array.isArray(held)) held.push(...items.filter((item) => !held.includes(item)));
    else if (items.length) row[name] = items[0];
    if (row[unparsedKey(name)] !== undefined) delete row[unparsedKey(name)];
    this.view.markForCheck();
  }
}
