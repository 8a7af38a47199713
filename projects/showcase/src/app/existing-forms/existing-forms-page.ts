import { ChangeDetectionStrategy, Component } from '@angular/core';
import { PageHeader } from '../shell/page-header';
import { ExpenseForm } from './expense-form';
import { FormCard } from './form-card';
import { ProfileForm } from './profile-form';
import { TicketForm } from './ticket-form';

@Component({
  selector: 'app-existing-forms-page',
  imports: [PageHeader, FormCard, ExpenseForm, ProfileForm, TicketForm],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-page-header path="/existing-forms" />
    <div class="row g-4">
      <app-form-card
        class="col-12"
        heading="Reactive form"
        task="expenses"
        code='<form [formGroup]="form" hfRecover="expenses" [hfRecoverOptions]="{ rows }">'
      >
        <app-expense-form />
      </app-form-card>
      <app-form-card
        class="col-xl-6"
        heading="Template-driven form"
        task="ticket"
        code='<form hfRecover="ticket">'
      >
        <app-ticket-form />
      </app-form-card>
      <app-form-card
        class="col-xl-6"
        heading="Signal form"
        task="profile"
        code='<form [formRoot]="form" hfRecover="profile">'
      >
        <app-profile-form />
      </app-form-card>
    </div>
  `,
})
export default class ExistingFormsPage {}
