import { ChangeDetectionStrategy, Component, computed } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { RouterLink } from '@angular/router';
import { injectQueryParam, param } from 'ngx-holdfast/navigation';
import { PageHeader } from '../shell/page-header';
import { FlashCard } from './flash-card';

const SIZES = ['small', 'medium', 'large'] as const;
const COLORS = ['red', 'green', 'blue'] as const;
const STEP = { history: 'push' } as const;

@Component({
  selector: 'app-navigation-page',
  imports: [FlashCard, FormsModule, PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './navigation-page.html',
})
export class NavigationPage {
  protected readonly allSizes = SIZES;
  protected readonly allColors = COLORS;
  protected readonly paths = [
    ['post/7', 'An integer'],
    ['post/7/2021-04-20', 'With its optional date'],
    ['post/seven', 'No integer, so no such page'],
    ['files/reports/v1.2/summary.pdf', 'Dots and slashes'],
  ];

  protected readonly search = injectQueryParam('q', param.text, { default: '' });
  protected readonly price = injectQueryParam('price', param.decimal);
  protected readonly from = injectQueryParam('from', param.date);
  protected readonly page = injectQueryParam('page', param.integer, { ...STEP, default: 1 });
  protected readonly inStock = injectQueryParam('inStock', param.boolean, {
    ...STEP,
    default: false,
  });
  protected readonly size = injectQueryParam('size', param.oneOf(SIZES), {
    ...STEP,
    default: 'medium',
  });
  protected readonly colors = injectQueryParam('colors', param.listOf(param.oneOf(COLORS)), {
    ...STEP,
    default: [],
  });

  protected readonly values = computed(() => {
    const { search: q, price, from, size, colors, inStock, page } = this;
    return Object.entries({ q, price, from, size, colors, inStock, page })
      .map(([name, value]) => `${name}: ${JSON.stringify(value())}`)
      .join('\n');
  });

  protected toggle(color: (typeof COLORS)[number]): void {
    this.colors.update((old) => COLORS.filter((each) => old.includes(each) !== (each === color)));
  }

  /** Seven writes, and one step for Back. */
  protected reset(): void {
    this.search.set('');
    this.price.set(null);
    this.from.set(null);
    this.page.set(1);
    this.inStock.set(false);
    this.size.set('medium');
    this.colors.set([]);
  }
}
