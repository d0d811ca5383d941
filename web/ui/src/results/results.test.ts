import { describe, expect, test } from 'vitest';
import type { Answer } from '../api/query';
import { compare, headline } from './compare';
import { toCsv, toJsonRows } from './export';
import type { GraphNode, Value } from './value';

const text = (_value: string): Value => ({ $type: 'String', _value });
const integer = (_value: string): Value => ({ $type: 'Integer', _value });
const node: GraphNode = {
  $type: 'Node',
  _value: { _element_id: '4:a:0', _labels: ['A'], _properties: { n: integer('1') } },
};
const answer = (values: Value[], capped = false, name = 'x'): Answer => ({
  columns: [name],
  rows: values.map((v) => [v]),
  capped,
  notices: [],
});
const letters = (all: string, capped = false) => answer(all.split('').map(text), capped);

describe('compare', () => {
  test('counts repeated rows', () => {
    expect(compare(letters('aaba'), letters('aa'))).toEqual({
      extra: [false, false, true, true],
      lost: [false, false],
      onlyAdds: true,
    });
  });

  test('does not call a changed aggregate an added row', () => {
    expect(compare(answer([integer('9')]), answer([integer('4')]))).toEqual({
      extra: [true],
      lost: [true],
      onlyAdds: false,
    });
  });

  test('marks nothing against a capped answer', () => {
    expect(compare(letters('ab', true), letters('cd', true))).toEqual({ onlyAdds: false });
    expect(compare(letters('ab', true), letters('bc'))).toEqual({ extra: [true, false], onlyAdds: false });
    expect(compare(letters('ab', true), letters('b'))).toEqual({ extra: [true, false], onlyAdds: true });
  });

  test('tells values apart by type and by every digit, and not by the order of keys', () => {
    const map = (...keys: string[]): Value => ({
      $type: 'Map',
      _value: Object.fromEntries(keys.map((key) => [key, node])),
    });
    const widened = answer([text('1'), integer('9007199254740993'), map('a', 'b')]);
    const plain = answer([integer('1'), integer('9007199254740992'), map('b', 'a')]);
    expect(compare(widened, plain).extra).toEqual([true, true, false]);
  });

  test('says when a count is not the whole', () => {
    expect(headline(letters('abc'), letters('a'))).toBe('3 rows; 1 without easygraph');
    expect(headline(letters('ab', true), letters('ab', true))).toBe('First 2 rows; more than 2 without easygraph');
  });
});

describe('CSV', () => {
  test.each<[Value, string]>([
    [text('=1+1'), "'=1+1"],
    [text(' @x'), "' @x"],
    [text('-5'), "'-5"],
    [text('\tx'), `"'\tx"`],
    [text('a;=1'), '"a;=1"'],
    [text('say "a",\nb'), '"say ""a"",\nb"'],
    [text(''), '""'],
    [{ $type: 'Null', _value: null }, ''],
    [integer('-9223372036854775808'), '-9223372036854775808'],
    [{ $type: 'Point', _value: 'SRID=7203;POINT (1.0 2.0)' }, '"SRID=7203;POINT (1.0 2.0)"'],
    [{ $type: 'List', _value: [integer('1'), text('a')] }, '"[1, ""a""]"'],
    [{ $type: 'Literal', _value: '-1', datatype: 'http://www.w3.org/2001/XMLSchema#integer' }, '-1'],
    [{ $type: 'Literal', _value: '-1+A1', datatype: 'http://www.w3.org/2001/XMLSchema#integer' }, "'-1+A1"],
  ])('writes %j as %j', (value, cell) => {
    expect(toCsv(answer([value]))).toBe(`x\r\n${cell}\r\n`);
  });

  test('keeps a heading text too', () => {
    expect(toCsv(answer([], false, '-n.x'))).toBe("'-n.x\r\n");
  });
});

test('JSON keeps every digit and is valid', () => {
  const values: Value[] = [
    integer('9223372036854775807'),
    { $type: 'Float', _value: '1.0E21' },
    { $type: 'Float', _value: 'NaN' },
    node,
  ];
  const json = toJsonRows(answer(values, false, 'a"b'));
  expect(json).toContain('{"a\\"b": 9223372036854775807}');
  expect((JSON.parse(json) as unknown[]).slice(1)).toEqual([
    { 'a"b': 1e21 },
    { 'a"b': 'NaN' },
    { 'a"b': { elementId: '4:a:0', labels: ['A'], properties: { n: 1 } } },
  ]);
  expect(JSON.parse(toJsonRows(answer([])))).toEqual([]);
});
