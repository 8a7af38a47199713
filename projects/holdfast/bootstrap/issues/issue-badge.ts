import {
  afterNextRender,
  ChangeDetectionStrategy,
  ChangeDetectorRef,
  Component,
  DestroyRef,
  inject,
  Injector,
  input,
  OnInit,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { NgbNav, NgbNavItem, NgbNavLinkBase } from '@ng-bootstrap/ng-bootstrap/nav';
import { take } from 'rxjs';
import { FieldSet } from './field-set';
import { FieldWatch } from './field-watch';
import { IssueCount } from './issue-count';

/**
 * Shows how many of some fields are invalid, on screen or not. In a tab's link, it also opens the
 * tab when a refused save or a summary leads to one of them.
 *
 * ```html
 * <button ngbNavLink>Address <hf-issue-badge [of]="{ model: ORDER, row, fields: ['City'] }" /></button>
 * <button ngbNavLink>Payment <hf-issue-badge [of]="form.controls.payment" /></button>
 * ```
 */
@Component({
  selector: 'hf-issue-badge',
  imports: [IssueCount],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '<hf-issue-count [count]="watch.count()" />',
})
export class IssueBadge implements OnInit {
  readonly of = input.required<FieldSet>();

  private readonly link = inject(NgbNavLinkBase, { optional: true });
  private readonly view = inject(ChangeDetectorRef);
  private readonly injector = inject(Injector);
  private readonly destroyRef = inject(DestroyRef);

  protected readonly watch = new FieldWatch(this.of);

  ngOnInit(): void {
    const { link } = this;
    if (link) this.watch.onWanted((focus) => this.open(link.nav, link.navItem, focus));
  }

  private open(nav: NgbNav, tab: NgbNavItem, focus: () => void): void {
    if (tab.active || tab.disabled) return;
    tab.shown
      .pipe(take(1), takeUntilDestroyed(this.destroyRef))
      .subscribe(() => afterNextRender(focus, { injector: this.injector }));
    nav.select(tab.id);
    this.view.markForCheck();
  }
}
