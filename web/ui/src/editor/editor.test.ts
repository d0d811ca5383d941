import { classHighlighter, highlightCode } from '@lezer/highlight';
import { expect, test } from 'vitest';
import { parseRoute } from '../shell/route';
import { placeAfter } from './complete';
import { blankDraft, fromLink, parameterFault, toLink } from './draft';
import { readHistory, withDraft } from './history';
import { languages } from './languages';
import { markError } from './marks';

test.each([
  ['MATCH (n:', { wants: 'label' }],
  ['MATCH (n:A|`b c`|', { wants: 'label' }],
  ['MATCH (n)-[r:R|', { wants: 'type' }],
  ['MATCH (n)-[:R]->(m) WHERE m:', { wants: 'label' }],
  ['MATCH (n:`a``b`) RETURN n.', { wants: 'key', owner: { kind: 'label', name: 'a`b' } }],
  ['MATCH ()-[r:R]-() RETURN r.', { wants: 'key', owner: { kind: 'type', name: 'R' } }],
  ['MATCH (:A {x: 1, ', { wants: 'key', owner: { kind: 'label', name: 'A' } }],
  ['MATCH (n) RETURN n.', { wants: 'key' }],
  ['MATCH (:A {x: ', { wants: 'word' }],
  ['MATCH (n:A) ', { wants: 'word' }],
])('after %s comes %j', (text, place) => {
  expect(placeAfter(text, text)).toEqual(place);
});

test('Cypher is highlighted by what each word is', () => {
  const text = "MATCH (n:Order|`a b` {end: m}) /* SET\n*/ WHERE EXISTS { MATCH (:B) } RETURN n.limit, 'it\\'s', $p";
  const styled: Record<string, string[]> = {};
  const put = (code: string, style: string) => (styled[style] ??= []).push(code);
  highlightCode(text, languages.cypher.parser.parse(text), classHighlighter, put, () => undefined);
  expect(styled).toMatchObject({
    'tok-keyword': ['MATCH', 'WHERE', 'EXISTS', 'MATCH', 'RETURN'],
    'tok-typeName': ['Order', '`a b`', 'B'],
    'tok-propertyName': ['end', 'limit'],
    'tok-variableName': ['n', 'm', 'n'],
    'tok-comment': ['/* SET', '*/'],
    'tok-string': ["'it\\'s'"],
  });
});

test('an error is marked on its word', () => {
  const marked = (text: string, message: string) =>
    markError(text, message).map(({ from, to }) => text.slice(from, to));
  expect(marked('RETURN\n foo', 'Variable `foo` not defined (line 2, column 2 (offset: 8))\n" foo"')).toEqual(['foo']);
  expect(marked('RETURN 1 + ', "Invalid input '' (line 1, column 12 (offset: 11))")).toEqual(['+']);
  expect(marked('SELECT *\n{ ?s bad }', 'line 2, column 6: unexpected')).toEqual(['bad']);
  expect(marked('RETURN 1/0', '/ by zero')).toEqual([]);
});

test('a link gives its draft back', () => {
  const draft = { ...blankDraft, text: "RETURN 'a+b&c=#?é%'\n", parameters: '{"n": 9223372036854775807}' };
  const { screen, query } = parseRoute(toLink(draft, 'films'));
  expect([screen, query.get('db'), fromLink(query)]).toEqual(['editor', 'films', draft]);
});

test('parameters must be an object', () => {
  const faulty = (parameters: string) => parameterFault({ ...blankDraft, parameters }) !== undefined;
  expect(['', '{"a": 1}', '[1]', 'null', '{a: 1}', '{}, "statement": "x"'].map(faulty)).toEqual([
    false,
    false,
    true,
    true,
    true,
    true,
  ]);
});

test('the history has each query once, and no password', () => {
  const texts = ['a', 'b', "ALTER USER u SET password 'x'", 'a'];
  const history = texts.reduce(
    (past, text, at) => withDraft(past, { ...blankDraft, text }, at),
    readHistory([null, { text: 1 }]),
  );
  expect(history.map(({ text }) => text)).toEqual(['a', 'b']);
});
