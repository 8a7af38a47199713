import { editDate, formatDate, fromPickerValue, isDateValue, toPickerValue } from './dates';

describe('isDateValue', () => {
  it('accepts the stored forms', () => {
    expect(isDateValue('date', '2020-02-29')).toBeTrue();
    expect(isDateValue('time', '15:04:05.1234567')).toBeTrue();
    expect(isDateValue('dateTime', '2021-04-20T15:04+02:00')).toBeTrue();
    expect(isDateValue('week', '2020-W53')).toBeTrue();
  });

  it('rejects other forms and impossible values', () => {
    expect(isDateValue('date', '2021-02-29')).toBeFalse();
    expect(isDateValue('date', new Date())).toBeFalse();
    expect(isDateValue('dateTime', '2021-04-20T15:04')).toBeFalse();
    expect(isDateValue('month', '2021-13')).toBeFalse();
  });
});

describe('formatDate', () => {
  it('shifts only an instant with the time zone', () => {
    const format = { timeZone: 'America/Los_Angeles' };
    expect(formatDate('2021-04-20', 'en-US', 'date', format)).toBe('Apr 20, 2021');
    expect(formatDate('2021-04-20T00:00Z', 'en-US', 'dateTime', format)).toContain('Apr 19, 2021');
  });

  it('follows a format', () => {
    expect(formatDate('2021-04-20', 'de', 'date', { dateStyle: 'long' })).toBe('20. April 2021');
    expect(formatDate('2021-W16', 'en-US', 'week', { month: 'short', day: 'numeric' })).toMatch(
      /^Apr 19\D+25$/,
    );
  });

  it('names a week in the language', () => {
    expect(formatDate('2021-W16', 'de', 'week')).toBe('Woche 16, 2021');
    expect(formatDate('2021-W16', 'ja', 'week')).toBe('2021年第16週');
  });

  it('returns an invalid value as it is', () => {
    expect(formatDate('2021-02-30', 'de', 'date')).toBe('2021-02-30');
  });
});

describe('editDate', () => {
  it('writes the numeric local form', () => {
    expect(editDate('2021-04-20', 'de', 'date')).toBe('20.04.2021');
    expect(editDate('0021-04-20', 'en-US', 'date')).toBe('04/20/0021');
  });

  it('adds the offset to a repeated time only', () => {
    const edit = (value: string) => editDate(value, 'en-US', 'dateTime', 'America/Los_Angeles');
    expect(edit('2021-11-07T09:30Z')).toBe('11/07/2021 1:30 AM -08:00');
    expect(edit('2021-11-07T10:30Z')).toBe('11/07/2021 2:30 AM');
  });
});

describe('picker values', () => {
  it('shows an instant in local time', () => {
    const instant = new Date(2021, 3, 20, 15, 4).toISOString();
    expect(toPickerValue(instant, 'dateTime')).toBe('2021-04-20T15:04');
    expect(fromPickerValue('2021-04-20T15:04', 'dateTime')).toBe(instant);
  });

  it('takes a day for its month or week', () => {
    expect(fromPickerValue('2021-01-01', 'month')).toBe('2021-01');
    expect(fromPickerValue('2021-01-01', 'week')).toBe('2020-W53');
  });

  it('gives a native input only what it accepts', () => {
    expect(toPickerValue('15:04:05.123456', 'time')).toBe('15:04:05.123');
    expect(toPickerValue('soon', 'date')).toBe('');
    expect(fromPickerValue('', 'dateTime')).toBeUndefined();
  });
});
