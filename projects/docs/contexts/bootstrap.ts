import { FormGroup } from '@angular/forms';
import { Model } from 'ngx-holdfast/model';

interface Contact {
  name: string;
}
interface Address {
  Street: string;
  City: string;
}

export interface Host {
  CONTACT: Model<Contact>;
  ORDER: Model<Address>;
  STAY: Model<Contact>;
  contact: Contact;
  form: FormGroup<{ contact: FormGroup; payment: FormGroup }>;
  row: Contact;
  state: {
    tab: string;
    panels: string[];
    slide: string | null;
    step: string;
    contacts: Contact[];
    order: Address;
  };
  send(contact?: Contact): void;
}
