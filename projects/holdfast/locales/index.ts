export { LocaleService, withLocales, type LocaleOptions } from './locale.service';
export type { Texts } from './texts';
