// The language pack that localization.md imports.
import { Texts } from 'ngx-holdfast/locales';

export default { save: 'Spara' } satisfies Texts;
