import { describe, expect, test } from 'vitest';
import { toQuery } from './cypher';
import { parseLiteral } from './literals';
import { blank, withoutNode, type Column, type Condition, type Filter, type Group, type Model } from './model';
import { operatorsFor, otherTypes } from './operators';

const field = (node: number, key?: string) => ({ node, part: 'node' as const, key, types: [] });
const where = (node: number, key: string, operator: string, value: string, type = 'string'): Condition => ({
  id: 0,
  field: field(node, key),
  type,
  operator,
  value,
  not: false,
});
const group = (join: Group['join'], ...items: Filter[]): Group => ({ id: 0, join, not: false, items });
const column = (id: number, node: number, key?: string, aggregate: Column['aggregate'] = ''): Column => ({
  id,
  field: field(node, key),
  aggregate,
});
const books = (more: Partial<Model>): Model => ({
  ...blank(),
  nodes: [
    { id: 1, label: 'Author' },
    { id: 2, label: 'Book', link: { from: 1, type: 'To_Write', direction: 'out' } },
  ],
  ...more,
});
const lines = (model: Model) => toQuery(model).draft.text.split('\n');

describe('toQuery', () => {
  test('puts values in parameters', () => {
    const model = books({
      where: group('AND', where(1, 'lastname', 'is', 'O\'Neill" OR true')),
      columns: [column(1, 2, 'title')],
    });
    expect(lines(model)).toEqual([
      'MATCH (author:Author)-[r:To_Write]->(book:Book)',
      'WHERE author.lastname = $lastname',
      'RETURN book.title AS title',
    ]);
    expect(JSON.parse(toQuery(model).draft.parameters)).toEqual({ lastname: 'O\'Neill" OR true' });
  });

  test('returns everything until a column is chosen, and branches', () => {
    const { nodes } = books({});
    nodes.push({ id: 3, label: 'Author', link: { from: 1, type: '', direction: 'in' } });
    expect(lines(books({ nodes }))).toEqual([
      'MATCH (author:Author)-[r:To_Write]->(book:Book),',
      '      (author)<-[r2]-(author2:Author)',
      'RETURN author, r, book, r2, author2',
    ]);
  });

  test('nests AND, OR and NOT', () => {
    const years = group(
      'OR',
      where(2, 'year', 'less', '1860', 'integer'),
      where(2, 'year', 'atLeast', '1900', 'integer'),
    );
    const model = books({
      where: group(
        'AND',
        years,
        group('OR'),
        { ...where(1, 'death', 'present', ''), not: true },
        { ...years, not: true },
      ),
    });
    expect(lines(model).slice(1, -1)).toEqual([
      'WHERE (book.year < $year OR book.year >= $year2)',
      '  AND NOT coalesce(author.death IS NOT NULL, false)',
      '  AND NOT coalesce(book.year < $year3 OR book.year >= $year4, false)',
    ]);
  });

  test('aggregates, sorts and limits', () => {
    const columns = [column(1, 1, 'name'), column(2, 2, undefined, 'count'), column(3, 2, 'name', 'distinct')];
    const order = [
      { column: 2, descending: true },
      { column: 1, descending: false },
    ];
    expect(lines(books({ columns, order, limit: ' 05' })).slice(1)).toEqual([
      'RETURN author.name AS author_name,',
      '       count(book) AS count_book,',
      '       count(DISTINCT book.name) AS distinct_book_name',
      'ORDER BY count_book DESC, author_name',
      'LIMIT 5',
    ]);
  });

  test('sorts missing values last in either direction', () => {
    const last = (descending: boolean) =>
      lines(books({ columns: [column(1, 2, 'year')], order: [{ column: 1, descending }] })).at(-1);
    expect(last(true)).toBe('ORDER BY year IS NULL, year DESC');
    expect(last(false)).toBe('ORDER BY year');
  });

  test('quotes any name', () => {
    const nodes = [
      { id: 1, label: 'a`) DELETE n //\\u0060' },
      { id: 2, label: 'Order', link: { from: 1, type: 'has part', direction: 'either' as const } },
    ];
    const model = books({ nodes, columns: [column(1, 2, 'null')], where: group('AND', where(1, 'é $x', 'is', 'v')) });
    expect(lines(model)).toEqual([
      'MATCH (n:`a``) DELETE n //\\u005Cu0060`)-[r:`has part`]-(o:Order)',
      'WHERE n.`é $x` = $value',
      'RETURN o.null AS `null`',
    ]);
  });

  test('compares a time without a zone with both sorts of stored time', () => {
    const second = (operator: string, value: string) =>
      lines(books({ where: group('AND', where(2, 'at', operator, value, 'datetime')) }))[1];
    expect(second('after', '2024-05-31T10:00')).toBe('WHERE (book.at > datetime($at) OR book.at > localdatetime($at))');
    expect(second('after', '2024-05-31')).toBe(
      "WHERE (book.at >= datetime($at) + duration('P1D') OR book.at >= localdatetime($at) + duration('P1D'))",
    );
    expect(second('isNot', '2024-05-31 10:00')).toBe(
      'WHERE (book.at <> datetime($at) AND book.at <> localdatetime($at))',
    );
    expect(second('is', '2024-05-31T10:00Z')).toBe('WHERE book.at = datetime($at)');
  });

  test('reports what it had to leave out', () => {
    expect(toQuery(books({ where: group('AND', where(2, 'title', 'is', '')) })).problem).toBe(
      'The filter on title needs a value.',
    );
    expect(toQuery(books({ where: group('AND', where(2, 'year', 'is', 'x', 'integer')) })).problem).toContain(
      'valid value',
    );
    expect(toQuery(books({ limit: '1 MATCH' })).problem).toContain('limit');
  });
});

test('removing a node removes all that refers to it', () => {
  const model = books({
    where: group('AND', group('OR', where(2, 'year', 'present', ''), where(1, 'name', 'missing', ''))),
    columns: [column(1, 2, 'title'), column(2, 1, 'name')],
    order: [{ column: 1, descending: false }],
  });
  expect(lines(withoutNode(model, 2))).toEqual([
    'MATCH (author:Author)',
    'WHERE author.name IS NULL',
    'RETURN author.name AS name',
  ]);
  expect(withoutNode(model, 1).nodes).toEqual([]);
});

test.each([
  ['integer', '9223372036854775807', '9223372036854775807'],
  ['integer', '9223372036854775808', undefined],
  ['integer', ' +007', '7'],
  ['integer', '0x10', undefined],
  ['float', '2.', '2.0'],
  ['float', '1.0E21', '1e+21'],
  ['float', '1e999', undefined],
  ['date', '2024-02-29', '"2024-02-29"'],
  ['date', '2023-02-29', undefined],
  ['datetime', '2024-05-31T10:00:00.5+02:00[Europe/Paris]', '"2024-05-31T10:00:00.5+02:00[Europe/Paris]"'],
  ['time', '25:00', undefined],
  ['duration', 'P1Y2M3DT4.5S', '"P1Y2M3DT4.5S"'],
  ['duration', 'P', undefined],
  ['string', ' a ', '" a "'],
])('the %s %j is sent as %s', (type, text, json) => {
  expect(parseLiteral(type, text)?.json).toBe(json);
});

test('operators fit the type', () => {
  expect(operatorsFor('list of string')).toEqual(['includes', 'present', 'missing']);
  expect(otherTypes(['integer', 'float', 'string'], 'float')).toEqual(['string']);
  expect(operatorsFor('point')).toEqual(['present', 'missing']);
  expect(operatorsFor('integer')).not.toContain('contains');
});
