import { ɵdescribeField } from 'ngx-holdfast/model';

export const fieldOf = (kind, options = {}, name = 'a') =>
  ɵdescribeField(name, { kind, ...options });

export const contextOf = (locale = 'en-US', labelOf = (_field, value) => String(value)) => ({
  locale,
  yes: 'Sí',
  no: 'Nein',
  labelOf,
});
