import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { monthNamed } from '../../lib/formats/cells/months.ts';
import { patternOf } from '../../lib/formats/cells/pattern.ts';
import { plain } from '../../lib/formats/cells/words.ts';
import { csvOf, datesFrom, refusalOf, rowsOf, totalsOf, warningsOf, workbookOf } from './support.ts';

describe('a pattern', () => {
  it.each([
    ['WK-{year}{week}', 'wk-202607', { year: '2026', week: '07' }],
    ['{region}_{age}', 'N1_85+', { region: 'N1', age: '85+' }],
    ['{sex}_{yy}', 'F_26', { sex: 'F', year: 2026 }],
    ['{month}{day}', 101, { month: '1', day: '01' }],
    ['Week {week}: *', 'Week 9*: 23 Feb', { week: '9' }],
    ['a.c ({age})', 'abc (5)', undefined],
    ['T{week}', 'T100', undefined],
  ])('%s reads %j', (pattern, cell, fields) => expect(patternOf(pattern).match(cell)).toEqual(fields));

  it('with wildcards matches just what the regular expression would', async () => {
    const text = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 8 });
    await fc.assert(
      fc.property(text('ab*'), text('ab'), (pattern, cell) => {
        expect(Boolean(patternOf(pattern).match(cell))).toBe(
          new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(cell),
        );
      }),
      { numRuns: 2000 },
    );
  });

  it('comes to an end where a regular expression would backtrack for ever', async () => {
    const sheet = `${'a*'.repeat(150)}b`;
    expect(patternOf(sheet).match('a'.repeat(400))).toBeUndefined();
    expect(await refusalOf(workbookOf({ ['a'.repeat(200)]: [['x']] }), { mapping: { sheet } })).toMatch(
      /expects a sheet/,
    );
  });

  it('is refused with a field that does not exist', async () => {
    expect(await refusalOf('a', { mapping: { patterns: { a: '{yaer}' } } })).toMatch(/settings are not valid/);
  });
});

describe('a mapping', () => {
  it('takes fields from cells by a pattern, and passes over a total', async () => {
    const text = 'Zeit;Gruppe;Wert\nWK-202610;Alter: 85+;9\nTotal;Alter: 85+;9\n';
    const mapping = { columns: { deaths: 'Wert' }, patterns: { Zeit: 'WK-{year}{week}', Gruppe: 'Alter: {age}' } };
    expect(await rowsOf(text, { mapping })).toEqual(['85+,2026-W10,9']);
  });

  it('takes two fields from each header, and names the columns that do not fit', async () => {
    const text = 'week,N_0-74,N_75+,S_0-74,S_75+,N_births\n2026-W10,1,2,3,4,5\n';
    const settings = { mapping: { across: '{region}_{age}' } };
    expect(await totalsOf(text, settings)).toEqual(['N,2026-W10,3', 'S,2026-W10,7']);
    expect(await warningsOf(text, settings)).toMatch(/not read: "N_births"/);
  });

  it('reads a header of several rows with merged cells', async () => {
    const book = workbookOf({
      A: [
        [null, 2025, null, null, 2026],
        ['Week', 'Men', 'Women', 'Rate', 'Men', 'Women'],
        [10, 1, 2, 0.5, 3, 4],
      ],
    });
    expect(await totalsOf(book, { mapping: { across: ['{year}', '{sex}'] } })).toEqual(['2025-W10,3', '2026-W10,7']);
  });

  it("takes the year from a sheet's name or from a title", async () => {
    const sheet = (year) => [[`Table 12: deaths in ${year}`], ['Week', 'Deaths'], [10, year - 2000]];
    const book = workbookOf({ 'Table 1': [['Contents']], 2025: sheet(2025), 2026: sheet(2026) });
    for (const mapping of [{ sheet: '{year}' }, { sheet: ['2025', '2026'], title: '* {year}' }]) {
      expect(await rowsOf(book, { mapping })).toEqual(['2025-W10,25', '2026-W10,26']);
    }
  });

  describe('of rows to choose', () => {
    const text = 'period,measure,deaths\n2026-W10,Count,9\n2026-W10,Change (%),-1.5\n';

    it.each(['count', ['C*t'], { not: 'Change*' }])('reads those that are %j', async (measure) => {
      expect(await rowsOf(text, { mapping: { where: { measure } } })).toEqual(['2026-W10,9']);
    });

    it('is refused where none is left', async () => {
      expect(await refusalOf(text, { mapping: { where: { measure: 'Number' } } })).toMatch(/expects a row where/);
    });
  });

  describe('that sums over a column', () => {
    const settings = { mapping: { sum: ['town'] } };
    const text = 'period,town,deaths\n2026-W10,A,2\n2026-W10,B,2\n2026-W11,A,5\n';

    it('adds equal values, and has no sum where a part is withheld', async () => {
      expect(await rowsOf(text, settings)).toEqual(['2026-W10,4', '2026-W11,5']);
      expect(await rowsOf(`${text}2026-W11,B,<3\n2026-W11,C,4\n`, settings)).toEqual(['2026-W10,4']);
    });

    it.each([
      ['a total', '2026-W10,Total,4', /"Total" is a total/],
      ['a row that comes twice', '2026-W10,B,2', /line 5: this row repeats/],
    ])('refuses %s', async (_, row, cause) => expect(await refusalOf(`${text}${row}\n`, settings)).toMatch(cause));

    it('does not add two sheets of the same weeks', async () => {
      const sheet = (deaths) => [
        ['period', 'town', 'deaths'],
        ['2026-W10', 'A', deaths],
      ];
      expect(await rowsOf(workbookOf({ A: sheet(2), B: sheet(2) }), settings)).toEqual(['2026-W10,2']);
      expect(await refusalOf(workbookOf({ A: sheet(2), B: sheet(3) }), settings)).toMatch(/another table/);
    });
  });

  it('fills merged cells and headings downwards', async () => {
    const text = '" "," ","2026W10"\n"Men"\n" ","0-74",1\n" ","75+",2\n"Women"\n" ","0-74",3\n';
    const mapping = { across: 'week', columns: { sex: 'A', age: 'B' }, fill: ['A'] };
    expect(await rowsOf(text, { mapping })).toEqual(['f,0-74,2026-W10,3', 'm,0-74,2026-W10,1', 'm,75+,2026-W10,2']);
  });

  it.each([0, 3])('finds blocks by their labels, with %i more lines above them', async (count) => {
    const book = workbookOf({
      A: [
        ...Array(count).fill(['A note']),
        ['Week ended', null, new Date('2026-03-06')],
        ['All deaths', null, 10],
        ['Average', null, 8.4],
        [null, `Males ${count}`],
        [null, 'By age'],
        [null, '0-74', 1],
        [null, '75+', 2],
        ['Females', '0-74', 3],
        [null, '75+', 4],
        ['Unborn', '0', 9],
      ],
    });
    const part = (block, more) => ({ headerRow: 'Week ended', across: 'weekEnding', block, ...more });
    const bySex = (block, sex) => part(block, { columns: { age: 'B' }, fixed: { sex } });
    const rows = await rowsOf(book, { mapping: [part('All deaths'), bySex('Males*', 'm'), bySex('Females', 'f')] });
    expect(rows.map((row) => row.replace(/2026-W10,|,ends-friday/g, ''))).toEqual([
      '10',
      'f,0-74,3',
      'f,75+,4',
      'm,0-74,1',
      'm,75+,2',
    ]);
    expect(await refusalOf(book, { mapping: part('Persons') })).toMatch(/expects a block "Persons"/);
  });
});

describe('periods', () => {
  it('come from a day of the year beside a column for each year', async () => {
    const days = ['26 lutego', '27 lutego', '28 lutego', '29 lutego', '1 marca', '2 marca', '3 marca', '4 marca'];
    const text = csvOf([['Dzień', 2018, 2024], ...days.map((day, i) => [day, i === 3 ? 0 : 30, 40])]);
    const mapping = { across: 'year', columns: { day: 'Dzień' } };
    expect(await rowsOf(text, { mapping })).toEqual(['2018-W09,210', '2024-W09,280']);
    expect(await refusalOf(text.replace(',0,', ',5,'), { mapping })).toMatch(/"29 lutego" is not a day/);
  });

  it('come from days written as 2026M03D02', async () => {
    const days = datesFrom('2026-03-02', 7).map((day) => day.replace('-', 'M').replace('-', 'D'));
    expect(
      await rowsOf(
        csvOf([
          ['region', ...days],
          ['A', ...days.map(() => 30)],
        ]),
      ),
    ).toEqual(['A,2026-W10,210']);
  });

  it('come from a season, whose first week must be given where it matters', async () => {
    const text = (week) => `season,week,deaths\n2025/26,${week},7\n2025/26,2,8\n`;
    expect(await rowsOf(text(45))).toEqual(['2025-W45,7', '2026-W02,8']);
    expect(await refusalOf(text(30))).toMatch(/input.seasonStart/);
    expect(await rowsOf(text(30), { seasonStart: 27 })).toContain('2025-W30,7');
    expect(await rowsOf(text(30), { seasonStart: 40 })).toContain('2026-W30,7');
  });

  it("come from the dates where an office's week numbers are its own", async () => {
    const text = 'week,Week ends (Friday),deaths\n1,2026-01-09,5\n2,2026-01-18,6\n3,2026-01-23,7\n';
    expect(await refusalOf(text)).toMatch(/input.weekNumbers/);
    expect(await totalsOf(text, { weekNumbers: 'own' })).toEqual(['2026-W02,5', '2026-W03,6', '2026-W04,7']);
  });

  it('join two parts of the week of New Year that have one label', async () => {
    const text = 'week,deaths\n2026-W01,30\n2026-W01,41\n2026-W02,70\n';
    expect(await refusalOf(text)).toMatch(/input.splitWeeks/);
    expect(await rowsOf(text, { splitWeeks: true })).toEqual(['2026-W01,71', '2026-W02,70']);
  });

  it.each('en de nl fr es it pt sv nb da fi pl cs sk hu ro sl et lv lt tr bg ru'.split(' '))(
    'know the months in %s',
    (locale) => {
      const names = Array.from({ length: 12 }, (_, month) =>
        new Date(Date.UTC(2026, month, 15)).toLocaleDateString(locale, { month: 'long' }),
      );
      expect(names.map((name) => monthNamed(plain(name)))).toEqual(names.map((_, i) => i + 1));
    },
  );

  it("come with Statistics Netherlands' codes for ages", async () => {
    const rows = [41700, 53950, 21700].map((age) => `1100;${age};2026W110;10`);
    expect(await totalsOf(`Geslacht;LeeftijdOp31December;Perioden;Overledenen_1\n${rows.join('\n')}`)).toEqual([
      'NL,2026-W10,30',
    ]);
  });
});
