import { LocationStrategy, NgTemplateOutlet } from '@angular/common';
import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  computed,
  contentChildren,
  DestroyRef,
  effect,
  ElementRef,
  inject,
  input,
  model,
  output,
  signal,
  untracked,
  viewChild,
} from '@angular/core';
import { Router } from '@angular/router';
import { ɵinjectLocale } from 'ngx-holdfast';
import { ɵtakeEnter } from 'ngx-holdfast/controls';
import { IssueCount } from '../issues/issue-count';
import { injectTexts } from '../texts';
import { Step } from './step';
import { Steps } from './steps';

const INVALID = ':is(input, select, textarea, [tabindex]):is([aria-invalid=true], .ng-invalid)';

/**
 * Steps that are validated on the way, on one page or over several routes.
 *
 * ```html
 * <hf-wizard [(step)]="state.step" (finished)="send()">
 *   <hf-wizard-step name="who" label="Contact" [of]="form.controls.contact">…</hf-wizard-step>
 *   <hf-wizard-step name="review" label="Review">…</hf-wizard-step>
 * </hf-wizard>
 * ```
 */
@Component({
  selector: 'hf-wizard',
  imports: [IssueCount, NgTemplateOutlet],
  providers: [{ provide: Steps, useFactory: (): Steps => inject(Wizard)['steps'] }],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './wizard.html',
  styles: `
    :host {
      display: block;
    }
    .hf-wizard-panel {
      outline: 0;
    }
    .hf-wizard-next {
      margin-inline-start: auto;
    }
  `,
})
export class Wizard<Name extends string | null | undefined = string | undefined> {
  /** The name of the step that shows. Where steps have links, the URL decides instead. */
  readonly step = model<Name>(undefined as Name);
  /** With `false`, people may go past an invalid step, which is then marked. Finishing still needs all. */
  readonly linear = input(true, { transform: booleanAttribute });
  /** Names the list of steps for screen readers. */
  readonly label = input<string>();
  readonly finishLabel = input<string>();
  /** Turns off Next and Finish, such as while the result is sent. */
  readonly busy = input(false, { transform: booleanAttribute });
  /** The person has finished, and every step is valid. */
  readonly finished = output();

  private readonly router = inject(Router);
  private readonly locations = inject(LocationStrategy);
  private readonly destroyRef = inject(DestroyRef);
  private readonly locale = ɵinjectLocale();
  private readonly declared = contentChildren(Step);
  private readonly panel = viewChild.required<ElementRef<HTMLElement>>('panel');
  /** The move that waits for checks. A later move drops it. */
  private readonly attempt = signal<object | undefined>(undefined);

  protected readonly texts = injectTexts();
  protected readonly steps: Steps = new Steps(this.declared, this.step as never);
  protected readonly isChecking = computed(() => !!this.attempt());
  protected readonly previous = computed(() => this.beside(-1));
  protected readonly following = computed(() => this.beside(1));

  constructor() {
    // A row shows the messages of all its fields or none, so that has to follow the step.
    effect(() => {
      const step = this.steps.current();
      untracked(() => (step?.isTried() ? step.fields.reveal() : step?.fields.conceal()));
    });
  }

  /** Does what Next or Finish does. Resolves to false if an invalid field stops it. */
  async next(): Promise<boolean> {
    if (this.busy() || this.isChecking()) return false;
    const following = this.following();
    if (following) return this.moveTo(following);
    if (!(await this.validate(this.steps.all()))) return false;
    // The last step's field may be about to be hidden, and would take the focus with it.
    const panel = this.panel().nativeElement;
    if (panel.contains(panel.ownerDocument.activeElement)) panel.focus();
    this.finished.emit();
    return true;
  }

  /** Goes back to the first step, with no step marked. It changes no field. */
  reset(): void {
    for (const step of this.steps.all()) {
      step.isTried.set(false);
      step.fields.conceal();
    }
    const first = this.steps.all().at(0);
    if (first) void this.moveTo(first);
  }

  protected async moveTo(step: Step): Promise<boolean> {
    const index = this.steps.all().indexOf(step);
    const passed = index > this.steps.index() ? this.steps.all().slice(0, index) : [];
    this.attempt.set(undefined);
    if (!this.linear()) passed.forEach(({ isTried }) => isTried.set(true));
    else if (passed.length && !(await this.validate(passed))) return false;
    await this.steps.show(step, () => this.panel().nativeElement.focus());
    return true;
  }

  protected follow(event: MouseEvent, step: Step): void {
    if (event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    void this.moveTo(step);
  }

  /** Finish is where Next was, and must not get the second half of a double click. */
  protected onNext({ detail }: MouseEvent): void {
    if (detail < 2 || this.following()) void this.next();
  }

  protected onEnter(event: Event): void {
    if (ɵtakeEnter(event)) void this.next();
  }

  protected hrefOf(step: Step): string | undefined {
    const url = step.url();
    return url && this.locations.prepareExternalUrl(this.router.serializeUrl(url));
  }

  protected numberOf(index: number): string {
    return (index + 1).toLocaleString(this.locale());
  }

  private beside(offset: number): Step | undefined {
    return this.steps.all()[this.steps.index() + offset];
  }

  /** Leads to the first invalid field. */
  private async validate(steps: readonly Step[]): Promise<boolean> {
    const [attempt, from] = [{}, this.steps.current()];
    this.attempt.set(attempt);
    const valid = await Promise.all(steps.map(({ fields }) => fields.isValid()));
    if (this.attempt() !== attempt || this.destroyRef.destroyed) return false;
    this.attempt.set(undefined);
    if (this.steps.current() !== from) return false;
    const invalid = steps.find(({ fields }, index) => !valid[index] || fields.count());
    const reached = Math.max(this.steps.index(), invalid ? steps.indexOf(invalid) : steps.length);
    steps.slice(0, reached + 1).forEach(({ isTried }) => isTried.set(true));
    if (!invalid) return true;
    invalid.fields.reveal();
    await this.steps.show(invalid, () => this.focusInvalid(invalid));
    return false;
  }

  private focusInvalid({ fields }: Step): void {
    if (fields.focus()) return;
    const panel = this.panel().nativeElement;
    const candidates = Array.from(panel.querySelectorAll<HTMLElement>(INVALID));
    (candidates.find((each) => each.getClientRects().length) ?? panel).focus();
  }
}
