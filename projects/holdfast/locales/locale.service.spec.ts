import { Component } from '@angular/core';
import { SaveIndicator } from 'ngx-holdfast';
import { LocaleService, withLocales } from 'ngx-holdfast/locales';
import { useApplications } from '../spec-support/application';
import ar from './packs/ar';
import de from './packs/de';
import es from './packs/es';
import fr from './packs/fr';
import it_ from './packs/it';
import ja from './packs/ja';
import pt from './packs/pt';
import zh from './packs/zh';

@Component({ imports: [SaveIndicator], template: '<hf-save-indicator />' })
class Indicator {}

describe('locales', () => {
  const browser = useApplications();

  async function start(options) {
    const app = await browser.start({ features: [withLocales(options)] });
    return { view: app.render(Indicator), service: app.get(LocaleService) };
  }

  it('start in the chosen language, and switch at run time', async () => {
    const { view, service } = await start({ locale: () => 'de-AT' });
    expect([view.element.textContent, service.direction()]).toEqual([
      'GespeichertJetzt speichern',
      'ltr',
    ]);
    await service.use('ar');
    await view.shows('تم الحفظ');
    expect(service.direction()).toBe('rtl');
  });

  it('take a new language and single texts, with English for the rest', async () => {
    const packs = { sv: async () => ({ default: { saved: 'Sparat' } }) };
    const { view, service } = await start({
      locale: 'sv',
      packs,
      texts: { 'de-CH': { saved: 'Gesichert' } },
    });
    expect(view.element.textContent).toBe('SparatSave now');
    await service.use('de-CH');
    await view.shows('GesichertJetzt speichern');
  });

  it('keep the last choice when an earlier one loads later, and change nothing on a failure', async () => {
    let arrive;
    const packs = {
      sv: () => new Promise((resolve) => (arrive = resolve)),
      fi: () => Promise.reject(new Error('offline')),
    };
    const { service } = await start({ packs, locale: 'not a locale' });
    const slow = service.use('sv');
    await service.use('fr');
    arrive({ default: {} });
    await slow;
    await expectAsync(service.use('fi')).toBeRejectedWithError('offline');
    await expectAsync(service.use('x y')).toBeRejectedWithError(/"x y" is not a locale/);
    expect(service.locale()).toBe('fr');
  });

  it('show the detail in every text that has one', () => {
    const texts = [ar, de, es, fr, it_, ja, pt, zh]
      .flatMap(Object.values)
      .filter((text) => typeof text === 'function');
    expect(texts.length).toBeGreaterThan(200);
    expect(texts.filter((text) => !text('DETAIL', 'TOTAL').includes('DETAIL'))).toEqual([]);
  });
});
