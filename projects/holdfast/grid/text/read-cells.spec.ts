import { contextOf, fieldOf } from '../../spec-support/cell-texts';
import { readCells } from './read-cells';
import { MAX_SEARCHES } from './read-choices';

/** Values as they are, and the rest as `{ unparsed }`. */
async function read(field, texts, locale = 'en-US', signal = undefined) {
  const inputs = await readCells(field, texts, contextOf(locale), signal);
  return inputs.map((input) => ('value' in input ? input.value : input));
}

async function expectUnparsed(field, texts, locale = 'en-US') {
  expect(await read(field, texts, locale)).toEqual(texts.map((unparsed) => ({ unparsed })));
}

const options = ['Smith', 'John', 'Smith, John', 'Café Noir', 'Twin', 'Twin'].map((label, at) => ({
  value: at + 1,
  label: () => label,
}));

describe('readCells', () => {
  it('keeps text as it is, but for CRLF', async () => {
    const texts = ['', ' ', ' 007 ', 'a\r\nb'];
    expect(await read(fieldOf('text'), texts)).toEqual([null, ' ', ' 007 ', 'a\nb']);
  });

  it('reads local numbers and dates', async () => {
    expect(await read(fieldOf('decimal'), ['1.234,5', '0', ' '], 'de')).toEqual([1234.5, 0, null]);
    expect(await read(fieldOf('percent'), ['-12,50\u00a0%'], 'de')).toEqual([-0.125]);
    expect(await read(fieldOf('date'), ['04/03/2021'], 'en-GB')).toEqual(['2021-03-04']);
  });

  it('keeps what does not parse, or has two meanings', async () => {
    await expectUnparsed(fieldOf('decimal'), [' 12x ', '#N/A', '1.234'], 'fr');
    await expectUnparsed(fieldOf('date'), ['20/04/2021', '4/20/21', '44289']);
    await expectUnparsed(fieldOf('checkbox'), ['2', 'maybe']);
    await expectUnparsed(fieldOf('file'), ['a.pdf']);
  });

  it('reads the words for true and false of any language', async () => {
    const on = ['TRUE', 'wahr', 'VRAI', 'VERDADERO', 'VERO', 'VERDADEIRO', ' SÍ ', '1', '１', 'X'];
    const off = ['False', 'FALSCH', 'FAUX', 'FALSO', 'nein', '0'];
    expect(await read(fieldOf('switch'), on)).toEqual(on.map(() => true));
    expect(await read(fieldOf('switch'), off)).toEqual(off.map(() => false));
  });

  it('finds an option by label or value, unless two fit', async () => {
    const field = fieldOf('select', { options });
    expect(await read(field, [' SMITH ', 'cafe\u0301\u00a0noir', '5'])).toEqual([1, 4, 5]);
    await expectUnparsed(field, ['Twin', 'Smi']);
    expect(await read(fieldOf('radio', { options: [0, false] }), ['0', 'FALSE'])).toEqual([
      0,
      false,
    ]);
  });

  it('reads a list whole or not at all', async () => {
    const field = fieldOf('multiSelect', { options });
    const texts = ['john, smith', 'Smith, John; 4;', 'John\r\nSmith\njohn'];
    expect(await read(field, texts)).toEqual([
      [2, 1],
      [3, 4],
      [2, 1],
    ]);
    await expectUnparsed(field, ['John; Nobody', 'John; Twin', ';']);
  });

  describe('with a lookup', () => {
    const lookupField = (search, kind = 'autocomplete') => fieldOf(kind, { lookup: { search } });

    it('searches once for each text, and takes only a full match', async () => {
      const search = jasmine.createSpy().and.resolveTo([options[0]]);
      const values = await read(lookupField(search), ['Smith', ' Smith', '', 'Smi']);
      expect(values).toEqual([1, 1, null, { unparsed: 'Smi' }]);
      expect(search.calls.allArgs().map(([text]) => text)).toEqual(['Smith', 'Smi']);
    });

    it('keeps the text of a failed search, and does not split it', async () => {
      const search = (text) => {
        if (text === 'Smith, John') throw new Error('offline');
        return Promise.resolve(options);
      };
      const values = await read(lookupField(search, 'multiSelect'), ['Smith, John', 'John, Smith']);
      expect(values).toEqual([{ unparsed: 'Smith, John' }, [2, 1]]);
    });

    it('limits the searches, at once and in all', async () => {
      let [running, most, all] = [0, 0, 0];
      const search = async (text) => {
        all++;
        most = Math.max(most, ++running);
        await Promise.resolve();
        running--;
        return [{ value: Number(text), label: text }];
      };
      const texts = Array.from({ length: MAX_SEARCHES + 1 }, (_, at) => String(at));
      const values = await read(lookupField(search), [...texts, '7']);
      expect([most, all]).toEqual([4, MAX_SEARCHES]);
      expect(values.slice(-3)).toEqual([MAX_SEARCHES - 1, { unparsed: texts.at(-1) }, 7]);
    });

    it('stops when aborted, even if a search never ends', async () => {
      const controller = new AbortController();
      const search = jasmine.createSpy().and.callFake(() => {
        controller.abort('stop');
        return new Promise(() => undefined);
      });
      const reading = read(lookupField(search), ['a', 'b'], 'en', controller.signal);
      await expectAsync(reading).toBeRejectedWith('stop');
      expect(search).toHaveBeenCalledOnceWith('a', controller.signal);
    });
  });
});
