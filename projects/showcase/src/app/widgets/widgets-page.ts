import { ChangeDetectionStrategy, Component } from '@angular/core';
import { PageHeader } from '../shell/page-header';
import { BehaviorsSection } from './behaviors/behaviors-section';
import { BoardSection } from './board/board-section';
import { KeptSection } from './kept-section';
import { MessagesSection } from './messages-section';
import { ModalSection } from './modal-section';
import { NavigationSection } from './navigation-section';
import { OverlaysSection } from './overlays-section';
import { RecoverySection } from './recovery-section';
import { ScrollingSection } from './scrolling-section';
import { TabsSection } from './tabs-section';
import { WizardSection } from './wizard-section';

@Component({
  selector: 'app-widgets-page',
  imports: [
    BehaviorsSection,
    BoardSection,
    KeptSection,
    MessagesSection,
    ModalSection,
    NavigationSection,
    OverlaysSection,
    PageHeader,
    RecoverySection,
    ScrollingSection,
    TabsSection,
    WizardSection,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-page-header path="/widgets" />
    <div class="row g-4">
      <app-navigation-section class="col-12" />
      <app-modal-section class="col-xl-6" />
      <app-tabs-section class="col-xl-6" />
      <app-wizard-section class="col-xl-6" />
      <app-kept-section class="col-xl-6" />
      <app-overlays-section class="col-xl-6" />
      <app-messages-section class="col-xl-6" />
      <app-scrolling-section class="col-xl-6" />
      <app-recovery-section class="col-xl-6" />
      <app-behaviors-section class="col-12" />
      <app-board-section class="col-12" />
    </div>
  `,
})
export class WidgetsPage {}
