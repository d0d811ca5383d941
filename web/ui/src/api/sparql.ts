import { sentence } from '../kit/format';
import type { Value } from '../results/value';
import type { Target } from './api';
import { ApiError, send, type ErrorBody } from './http';
import type { Answer, QueryOptions } from './query';
import { brokenOff, mostText, readRows } from './rows';
import type { Notice } from './types';

interface Binding {
  type: string;
  value: string;
  datatype?: string;
  'xml:lang'?: string;
}

interface Envelope extends ErrorBody {
  head: { vars?: string[] };
  boolean?: boolean;
}

function fromBinding(binding: Binding | undefined): Value {
  if (!binding) return { $type: 'Null', _value: null };
  const { type, value, datatype } = binding;
  if (type === 'uri') return { $type: 'IRI', _value: value };
  if (type === 'bnode') return { $type: 'Blank', _value: `_:${value}` };
  return { $type: 'Literal', _value: value, datatype, language: binding['xml:lang'] };
}

const escapes: Record<string, string> = { t: '\t', b: '\b', n: '\n', r: '\r', f: '\f' };

const unescaped = (text: string) =>
  text.replace(/\\(u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|.)/g, (_, code: string) =>
    code.length > 1 ? String.fromCodePoint(parseInt(code.slice(1), 16)) : (escapes[code] ?? code),
  );

const term = /<([^>]*)>|(_:\S*[^\s.])|"([^"\\]*(?:\\.[^"\\]*)*)"(?:@([\w-]+)|\^\^<([^>]*)>)?/g;

/** Reads one line of N-Triples. */
export function parseTriple(line: string): Value[] {
  const terms = [...line.matchAll(term)].map(([, iri, blank, text = '', language, datatype]): Value => {
    if (iri !== undefined) return { $type: 'IRI', _value: unescaped(iri) };
    return blank
      ? { $type: 'Blank', _value: blank }
      : { $type: 'Literal', _value: unescaped(text), datatype, language };
  });
  if (terms.length !== 3) throw brokenOff();
  return terms;
}

function noticesIn({ headers }: Response): Notice[] {
  const message = headers.get('Easygraph-Notice');
  return message ? [{ code: 'Sparql', message: `${sentence(message)}.` }] : [];
}

async function readTriples(response: Response, cap: number): Promise<Answer> {
  if (!response.body) throw brokenOff();
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  const columns = ['subject', 'predicate', 'object'];
  const answer: Answer = { columns, rows: [], capped: false, notices: noticesIn(response) };
  let rest = '';
  let size = 0;
  const next = () => reader.read().catch(() => Promise.reject(brokenOff()));
  for (let piece = await next(); !piece.done; piece = await next()) {
    const lines = (rest + piece.value).split('\n');
    rest = lines.pop() ?? '';
    size += piece.value.length;
    for (const line of lines) if (line.trim()) answer.rows.push(parseTriple(line));
    if (answer.rows.length > cap || size > mostText) {
      await reader.cancel();
      return { ...answer, rows: answer.rows.slice(0, cap), capped: true };
    }
  }
  if (rest.trim()) answer.rows.push(parseTriple(rest));
  return answer;
}

/** Runs a query through the SPARQL service, which ends it in Neo4j if the caller hangs up. */
export async function runSparql(target: Target, query: string, { cap, widen, signal }: QueryOptions): Promise<Answer> {
  const response = await send(target.connection, `../db/${encodeURIComponent(target.database)}/sparql`, {
    body: query,
    headers: {
      'Content-Type': 'application/sparql-query',
      Accept: 'application/sparql-results+json, application/n-triples, application/json;q=0.5',
      ...(!widen && { 'Easygraph-Widen': 'off' }),
    },
    signal,
  });
  if (response.headers.get('Content-Type')?.includes('n-triples')) return readTriples(response, cap);
  const { envelope, rows, capped } = await readRows(response, 'bindings', cap);
  const { head, boolean, errors } = envelope as Envelope;
  if (errors?.[0]) throw new ApiError(errors[0].message, errors[0].code);
  const notices = noticesIn(response);
  if (boolean !== undefined) {
    return { columns: ['answer'], rows: [[{ $type: 'Boolean', _value: boolean }]], capped, notices };
  }
  const columns = head.vars ?? [];
  const values = (row: string) => {
    const bindings = new Map(Object.entries(JSON.parse(row) as Record<string, Binding>));
    return columns.map((name) => fromBinding(bindings.get(name)));
  };
  return { columns, rows: rows.map(values), capped, notices };
}
