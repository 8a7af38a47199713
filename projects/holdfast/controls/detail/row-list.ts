import { NgTemplateOutlet } from '@angular/common';
import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  effect,
  ElementRef,
  forwardRef,
  inject,
  Injector,
  input,
  signal,
  viewChild,
  viewChildren,
  ViewEncapsulation,
} from '@angular/core';
import { ɵinjectLocale } from 'ngx-holdfast';
import { ɵValidation } from 'ngx-holdfast/forms';
import { Field, Model, labelText } from 'ngx-holdfast/model';
import { UndoHistory } from 'ngx-holdfast/tracking';
import { FOCUSABLE } from '../focus';
import { RowDragging } from '../rows/row-host';
import { injectTexts } from '../texts';
import { FieldLayout } from './field-layout';
import { TemplateSet } from './template-set';

/** The row and the field that hold a child collection. */
interface Owner {
  readonly model: Model<object>;
  readonly row: object;
  readonly field: Field;
}

/** Rows that are edited in place, and added, deleted and moved, each as one undo step. */
@Component({
  selector: 'hf-row-list',
  imports: [NgTemplateOutlet, forwardRef(() => FieldLayout)],
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  templateUrl: './row-list.html',
})
export class RowList {
  readonly model = input.required<Model<object>>();
  /** Either this or {@link owner}. */
  readonly list = input<object[]>();
  readonly owner = input<Owner>();
  readonly label = input<string>();
  readonly editing = input.required<boolean>();
  readonly templates = input.required<TemplateSet>();

  private readonly validation = inject(ɵValidation);
  private readonly injector = inject(Injector);
  private readonly locale = ɵinjectLocale();
  private readonly rowElements = viewChildren<ElementRef<HTMLElement>>('rowElement');
  private readonly addButton = viewChild<ElementRef<HTMLElement>>('addButton');

  private readonly check = computed(() => {
    const owner = this.owner();
    return owner && this.validation.checkOf(owner.model, owner.row);
  });

  protected readonly texts = injectTexts();
  protected readonly isDraggable = signal(false);
  /** None or one, so that the same words get a new element, and are announced again. */
  protected readonly notices = signal<readonly { text: string }[]>([]);
  protected readonly title = computed(() => this.label() ?? labelText(this.owner()?.field.label));

  protected readonly rows = computed((): object[] => {
    const owner = this.owner();
    return (
      (owner ? (Reflect.get(owner.row, owner.field.name) as object[] | null) : this.list()) ?? []
    );
  });

  /** Rows that fit on one line are a table, with labels above the first only. */
  protected readonly isTabular = computed(() => {
    const widths = this.model().fields.map(({ hidden, width: { base = 12, sm = base } }) =>
      hidden ? 0 : sm,
    );
    return !this.templates().row() && widths.reduce((sum, width) => sum + width, 0) <= 12;
  });

  protected readonly message = computed(() => {
    const [check, field] = [this.check(), this.owner()?.field];
    const issue = check?.revealed() ? check.issuesOf(field?.name)().at(0) : undefined;
    return issue && this.validation.messageOf(issue, field);
  });

  constructor() {
    this.joinDragging();
    effect(() => {
      const rows = this.rows();
      this.validation.compareKeys(this.model(), rows, () => rows);
    });
    effect((onCleanup) => {
      const [check, field, button] = [this.check(), this.owner()?.field, this.addButton()];
      if (!check || !field || !button) return;
      onCleanup(this.validation.register(check, field.name, () => button.nativeElement.focus()));
    });
  }

  protected numberOf(index: number): string {
    return (index + 1).toLocaleString(this.locale());
  }

  protected add(): void {
    this.change((rows) => rows.push(this.model().create()));
    this.focus(this.rows().length - 1, FOCUSABLE);
  }

  protected delete(index: number): void {
    this.change((rows) => rows.splice(index, 1));
    this.focus(Math.min(index, this.rows().length - 1), '.hf-row-actions > :last-child');
    this.notices.set([{ text: this.texts().rowDeleted(this.numberOf(index)) }]);
  }

  protected move(index: number, step: 1 | -1): void {
    const to = index + step;
    if (to < 0 || to >= this.rows().length) return;
    this.change((rows) => rows.splice(to, 0, ...rows.splice(index, 1)));
    this.focus(to, `.hf-row-actions > :nth-last-child(${step < 0 ? 3 : 2})`);
    this.notices.set([{ text: this.texts().rowMoved(this.numberOf(to)) }]);
  }

  private change(edit: (rows: object[]) => void): void {
    new UndoHistory(this.state()).transact(() => edit(this.writable()));
  }

  private state(): object {
    return this.owner()?.row ?? this.rows();
  }

  private writable(): object[] {
    const owner = this.owner();
    if (owner && !Reflect.get(owner.row, owner.field.name))
      Reflect.set(owner.row, owner.field.name, []);
    return this.rows();
  }

  private joinDragging(): void {
    const [dragging, destroyRef] = [inject(RowDragging, { optional: true }), inject(DestroyRef)];
    const element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    const elements = () => this.rowElements().map(({ nativeElement }) => nativeElement);
    afterNextRender(() => {
      // Otherwise it is that of a grid, in whose details this list is.
      if (dragging?.element !== element.closest('.hf-detail')) return;
      const detach = dragging.attachList({
        element,
        model: this.model,
        label: this.title,
        items: this.rows,
        state: () => this.state(),
        isWritable: this.editing,
        writable: () => this.writable(),
        labelAt: (index) => this.texts().row(this.numberOf(index)),
        indexOf: (target) => elements().findIndex((row) => row.contains(target)),
        elementAt: (index) => elements()[index],
        changed: (index) => index !== undefined && this.focus(index, '[data-hf-handle]'),
      });
      destroyRef.onDestroy(detach);
      this.isDraggable.set(true);
    });
  }

  /** Moves the focus once the rows have been rendered. */
  private focus(index: number, selector: string): void {
    const focus = () => {
      const found =
        this.rowElements()[index]?.nativeElement.querySelectorAll<HTMLElement>(selector) ?? [];
      // The last of the actions are the row's own, and the others are those of lists inside it.
      const target = [...found].at(selector === FOCUSABLE ? 0 : -1);
      (target ?? this.addButton()?.nativeElement)?.focus();
    };
    afterNextRender(focus, { injector: this.injector });
  }
}
