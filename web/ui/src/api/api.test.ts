import { describe, expect, test } from 'vitest';
import { parseExplanation } from './api';
import { basic } from './http';
import { requestBody } from './query';
import { readRows } from './rows';
import { parseTriple } from './sparql';

/** A reply that arrives in pieces of some bytes. read says how many were taken. */
function reply(text: string, size: number) {
  const bytes = new TextEncoder().encode(text);
  const progress = { read: 0 };
  const body = new ReadableStream<Uint8Array>({
    pull(controller) {
      if (progress.read >= bytes.length) controller.close();
      else controller.enqueue(bytes.slice(progress.read, (progress.read += size)));
    },
  });
  return { response: new Response(body), progress };
}

describe('readRows', () => {
  const rows = [['a]"\\', { values: [[1]] }], ['é😀{'], []];
  const tail = { notifications: [{ position: [1] }], plan: { children: [{ values: [[2]] }] } };
  const whole = { data: { fields: ['values', '"values":'], values: rows }, ...tail };

  test.each([1, 2, 3, 7, 1000])('splits a reply that comes %d bytes at a time', async (size) => {
    for (const indent of [0, 2]) {
      const split = await readRows(reply(JSON.stringify(whole, null, indent), size).response, 'values', 3);
      expect(split.rows.map((row): unknown => JSON.parse(row))).toEqual(rows);
      expect(split).toMatchObject({ capped: false, envelope: { data: { ...whole.data, values: [] }, ...tail } });
    }
  });

  const long = JSON.stringify({
    data: { fields: ['n'], values: Array.from({ length: 5000 }, (_, i) => [i]) },
    last: true,
  });

  test('hangs up at the cap', async () => {
    const { response, progress } = reply(long, 16);
    expect(await readRows(response, 'values', 2)).toEqual({
      rows: ['[0]', '[1]'],
      capped: true,
      abandoned: true,
      envelope: { data: { fields: ['n'], values: [] } },
    });
    expect(progress.read).toBeLessThan(200);
  });

  test('hears a write out', async () => {
    const split = await readRows(reply(long, 512).response, 'values', 2, true);
    expect(split).toMatchObject({ rows: ['[0]', '[1]'], capped: true, abandoned: false, envelope: { last: true } });
  });

  test('does not take a part for the whole', async () => {
    await expect(readRows(reply(long.slice(0, 100), 16).response, 'values', 1000)).rejects.toThrow('connection broke');
  });
});

test('parameters are sent as typed', () => {
  expect(requestBody('RETURN $n', ' {"n": 9223372036854775807, "f": 1.0}\n', 'r', false)).toBe(
    '{"statement":"RETURN $n","accessMode":"Read","includeCounters":false,"parameters":{"n": 9223372036854775807, "f": 1.0,"easygraphRun":"r"}}',
  );
  for (const none of ['', ' ', '{ }']) {
    expect(JSON.parse(requestBody('', none, 'r', true))).toMatchObject({
      accessMode: 'Write',
      parameters: { easygraphRun: 'r' },
    });
  }
});

test('a password is sent as UTF-8', () => {
  expect(basic('a', 'é')).toBe('Basic YTrDqQ==');
});

test('N-Triples are read', () => {
  expect(parseTriple(String.raw`_:b1 <http://x/p> "a \"<b>\"\n\u00E9"@fr .`)).toEqual([
    { $type: 'Blank', _value: '_:b1' },
    { $type: 'IRI', _value: 'http://x/p' },
    { $type: 'Literal', _value: 'a "<b>"\né', language: 'fr' },
  ]);
  expect(() => parseTriple('<a> <b> "cut')).toThrow();
});

test("an explanation's parameters keep every digit", () => {
  expect(parseExplanation('{"parameters": {"p": 9007199254740993}}').parameters).toBe('{\n  "p": 9007199254740993\n}');
  expect(parseExplanation('{"parameters": {}}').parameters).toBeUndefined();
});
