import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { Model, ɵisBlank, ɵisWebAddress } from 'ngx-holdfast/model';
import { unparsedKey } from 'ngx-holdfast/tracking';
import { injectDisplayText } from './display-text';
import { FieldInput, resolveField } from './editor/resolve-field';

/**
 * A field's value, as people read it.
 *
 * ```html
 * <hf-display [model]="ORDER" [row]="order" field="Freight" />
 * <hf-display [field]="{ kind: 'percent' }" [value]="0.15" />
 * ```
 */
@Component({
  selector: 'hf-display',
  changeDetection: ChangeDetectionStrategy.OnPush,
  styles: `
    :host {
      overflow-wrap: break-word;
    }
    .hf-lines {
      white-space: pre-wrap;
    }
    i {
      display: inline-block;
      inline-size: 0.9em;
      block-size: 0.9em;
      margin-inline-end: 0.35em;
      border: 1px solid #888;
      border-radius: 0.2em;
      vertical-align: -0.1em;
      forced-color-adjust: none;
    }
  `,
  template: `
    @if (colour(); as colour) {
      <i [style.background-color]="colour"></i>
    }
    @if (link(); as link) {
      <a dir="ltr" rel="noopener noreferrer" [href]="link">{{ text() }}</a>
    } @else {
      <bdi [class.hf-lines]="resolved().kind === 'multiline'">{{ text() }}</bdi>
    }
  `,
})
export class Display {
  /** A field's name in {@link model}, or its description. */
  readonly field = input.required<FieldInput>();
  readonly model = input<Model<object>>();
  /** Any row, tracked or not. Without it, give {@link value}. */
  readonly row = input<object>();
  readonly value = input<unknown>();

  private readonly displayText = injectDisplayText();
  protected readonly resolved = computed(() => resolveField(this.field(), this.model()));
  private readonly shown = computed(() =>
    this.row() ? this.read(this.resolved().name) : this.value(),
  );

  protected readonly text = computed(() => {
    const [field, value] = [this.resolved(), this.shown()];
    const unparsed = ɵisBlank(value) ? this.read(unparsedKey(field.name)) : undefined;
    return (unparsed as string | undefined) ?? this.displayText(field, value) ?? '—';
  });

  /** Only what is plainly a web address, an email address or a number becomes a link. */
  protected readonly link = computed(() => {
    const [{ kind }, value] = [this.resolved(), this.shown()];
    if (typeof value !== 'string') return undefined;
    if (kind === 'url' && ɵisWebAddress(value)) return value;
    if (kind === 'email' && /^[\w.+-]+@[\w.-]+$/.test(value)) return `mailto:${value}`;
    return kind === 'tel' && /^\+?[\d ()-]{3,}$/.test(value)
      ? `tel:${value.replace(/[^+\d]/g, '')}`
      : undefined;
  });

  protected readonly colour = computed(() => {
    const value = String(this.shown());
    return this.resolved().kind === 'color' && /^#[\da-f]{6}$/i.test(value) ? value : undefined;
  });

  private read(key: string): unknown {
    return (this.row() as Record<string, unknown> | undefined)?.[key];
  }
}
