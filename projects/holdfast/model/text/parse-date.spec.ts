import { type DateKind, parseDate } from './dates';

function reads(kind: DateKind, locale: string, expected: string, ...texts: string[]) {
  for (const text of texts) {
    const result = parseDate(text, locale, kind, 'America/Los_Angeles');
    expect(result.ok ? result.value : result.problem)
      .withContext(`${text} in ${locale}`)
      .toBe(expected);
  }
}

describe('parseDate', () => {
  const DAY = '2021-04-20';

  it('reads the order of the locale, with any separator', () => {
    reads('date', 'en-US', '2021-03-04', '3/4/2021', '03-04-2021', '3.4.2021', '03042021');
    reads('date', 'de', '2021-04-03', '3.4.2021', '3. 4. 2021', '3/4/2021', '03042021');
    reads('date', 'ar-EG', DAY, '٢٠\u200f/٠٤\u200f/٢٠٢١');
  });

  it('reads the year first in any locale', () => {
    reads('date', 'de', DAY, DAY, '2021/4/20', '20210420', '2021年4月20日', '２０２１－０４－２０');
  });

  it('never swaps day and month to make a date fit', () => {
    reads('date', 'en-US', 'date', '20/04/2021');
  });

  it('takes only one possible order where the locale puts the year first', () => {
    reads('date', 'ja', DAY, '20/04/2021', '04/20/2021');
    reads('date', 'ja', 'ambiguousDate', '03/04/2021');
  });

  it('reads names in the locale and in English', () => {
    reads('date', 'en-US', DAY, 'Tuesday, April 20th, 2021', '20-Apr-2021', '20APR2021');
    reads('date', 'fr', '2021-08-01', '1er août 2021', '1 aout 2021', 'Aug 1, 2021');
    reads('date', 'es', '2021-03-02', 'mar, 2 mar 2021', '2 de marzo de 2021', 'mar 2/3/2021');
    reads('date', 'pt-BR', DAY, 'terça-feira, 20 de abril de 2021');
    reads('date', 'ja', DAY, '2021/04/20(火)', '2021年4月20日火曜日');
    reads('date', 'ar', DAY, '20 ابريل 2021');
  });

  it('asks for the century', () => {
    reads('date', 'en-US', 'shortYear', '4/20/21', '20-Apr-21', '21年4月20日');
    reads('month', 'en-US', 'shortYear', '04/21', 'Apr-21');
    reads('dateTime', 'en-US', 'shortYear', '4/20/21 3:04 PM');
  });

  it('refuses impossible and half-typed dates', () => {
    reads(
      'date',
      'en-US',
      'date',
      '2/29/2021',
      '0000-01-01',
      '4/20',
      '4/20/202',
      '2021-04',
      '44306',
    );
    reads(
      'date',
      'en-US',
      'date',
      'Monday, April 20, 2021',
      'Apr 2021',
      '4/20/2021 x',
      DAY.repeat(1e5),
    );
    reads(
      'dateTime',
      'en-US',
      'dateTime',
      DAY,
      `${DAY} 15`,
      `${DAY} 15:0`,
      '15:04',
      `${DAY} 15:04 CET`,
    );
  });

  it('drops a time from a date unless the day is in doubt', () => {
    reads('date', 'en-US', DAY, `${DAY}T23:30`, `${DAY}T00:00:00.000Z`, '4/20/2021 0:00');
    reads('date', 'en-US', 'ambiguousDate', `${DAY}T23:59-23:00`);
  });

  it('reads 12- and 24-hour times', () => {
    reads('time', 'en-US', '15:04', '15:04', '3:04 PM', '3:04p.m.', '1504', '15.04', '15h04');
    reads('time', 'en-US', '00:00', '12 am', '0:00');
    reads('time', 'en-US', '12:00', '12pm');
    reads('time', 'de', '15:00', '15 Uhr', '15:00 Uhr');
    reads('time', 'ja', '15:30', '午後3時30分', '午後3時半', '１５：３０');
    reads('time', 'zh', '20:05', '晚上8点5分', '下午8:05');
    reads('time', 'ar-EG', '15:04:05', '٣:٠٤:٠٥ م');
    reads('time', 'en-US', 'time', '15', '15:4', '24:00', '12:60', '15:04 am', '15:04Z', '15:04:5');
  });

  it('reads a local time in the zone, and an offset as given', () => {
    const instant = '2021-04-20T22:04:00.000Z';
    reads(
      'dateTime',
      'en-US',
      instant,
      'Apr 20, 2021 at 3:04 PM',
      `${DAY}T15:04`,
      '3:04 pm 4/20/2021',
    );
    reads('dateTime', 'de', instant, instant, '21.4.2021 0:04 GMT+2', '20210420T220400Z');
    reads('dateTime', 'de', instant, 'Tue Apr 20 2021 15:04:00 GMT-0700 (Pacific Daylight Time)');
  });

  it('refuses times that daylight saving skips or repeats', () => {
    reads('dateTime', 'en-US', 'skippedTime', '3/14/2021 2:30 AM');
    reads('dateTime', 'en-US', 'ambiguousDate', '11/7/2021 1:30 AM');
    reads('dateTime', 'en-US', '2021-11-07T09:30:00.000Z', '11/7/2021 1:30 AM -08:00');
  });

  it('reads months and weeks, also from a day in them', () => {
    reads(
      'month',
      'de',
      '2021-04',
      '2021-04',
      '4.2021',
      'April 2021',
      '2021年4月',
      '202104',
      '20.4.2021',
    );
    reads('month', 'de', 'month', '13.2021', '2021', 'April');
    reads(
      'week',
      'de',
      '2021-W16',
      '2021-W16',
      'KW 16/2021',
      'Woche 16, 2021',
      '2021年第16周',
      DAY,
    );
    reads('week', 'de', '2020-W53', '2020W53', '1.1.2021');
    reads('week', 'de', 'week', '2021-W53', '2021-W00', '2021-04');
  });
});
