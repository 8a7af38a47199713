import { ChangeDetectionStrategy, Component } from '@angular/core';
import { NgbAccordionModule } from '@ng-bootstrap/ng-bootstrap/accordion';
import { NgbCarouselModule } from '@ng-bootstrap/ng-bootstrap/carousel';
import { NgbCollapse } from '@ng-bootstrap/ng-bootstrap/collapse';
import { defineTask, injectTask } from 'ngx-holdfast';
import { Keep } from 'ngx-holdfast/bootstrap';
import { WidgetCard } from './widget-card';

const GUIDE = defineTask({
  key: 'widgets-guide',
  title: 'Harbour guide',
  create: () => ({ panels: [] as string[], slide: 'north', hidesTides: true }),
  view: ['panels', 'slide', 'hidesTides'],
});

@Component({
  selector: 'app-kept-section',
  imports: [Keep, NgbAccordionModule, NgbCarouselModule, NgbCollapse, WidgetCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-widget-card
      heading="Accordion, carousel and collapse"
      hint="What is open is kept in a task, and shared with your other tabs."
    >
      <div ngbAccordion class="mb-3" [(hfKeep)]="guide.panels">
        @for (topic of topics; track topic) {
          <div [ngbAccordionItem]="topic.id">
            <div ngbAccordionHeader aria-level="3">
              <button ngbAccordionButton>{{ topic.name }}</button>
            </div>
            <div ngbAccordionCollapse>
              <div ngbAccordionBody>
                <ng-template>{{ topic.text }}</ng-template>
              </div>
            </div>
          </div>
        }
      </div>
      <ngb-carousel
        class="mb-3"
        dir="ltr"
        data-bs-theme="light"
        role="group"
        aria-label="Piers"
        aria-roledescription="carousel"
        [interval]="0"
        [(hfKeep)]="guide.slide"
      >
        @for (pier of piers; track pier) {
          <ng-template ngbSlide [id]="pier.id"
            ><p class="text-bg-primary rounded text-center fs-5 m-0 py-5">
              {{ pier.name }}
            </p></ng-template
          >
        }
      </ngb-carousel>
      <button
        type="button"
        class="btn btn-outline-secondary"
        aria-controls="tides"
        [attr.aria-expanded]="!guide.hidesTides"
        (click)="guide.hidesTides = !guide.hidesTides"
      >
        Tides
      </button>
      <div id="tides" [ngbCollapse]="guide.hidesTides">
        <p class="pt-3 m-0">High water is at 06:12 and 18:37.</p>
      </div>
    </app-widget-card>
  `,
})
export class KeptSection {
  protected readonly guide = injectTask(GUIDE);
  protected readonly topics = [
    { id: 'arriving', name: 'Arriving', text: 'Call on channel 12 before you pass the mole.' },
    { id: 'leaving', name: 'Leaving', text: 'Free your berth by noon.' },
  ];
  protected readonly piers = [
    { id: 'north', name: 'North pier' },
    { id: 'east', name: 'East pier' },
    { id: 'old', name: 'Old quay' },
  ];
}
