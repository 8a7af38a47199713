import { FormControl, FormGroup } from '@angular/forms';

export interface Host {
  form: FormGroup<{ name: FormControl<string> }>;
}
