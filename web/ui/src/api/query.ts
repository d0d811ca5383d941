import type { Value } from '../results/value';
import type { Target } from './api';
import { ApiError, send, type ErrorBody } from './http';
import { readRows } from './rows';
import type { Notice } from './types';

export interface Answer {
  columns: string[];
  rows: Value[][];
  /** Set if there are more rows than these. */
  capped: boolean;
  notices: Notice[];
  /** What a write changed. */
  counters?: Record<string, number | boolean>;
  /** Neo4j's drawing of the plan, for EXPLAIN and PROFILE. */
  plan?: string;
}

export interface QueryOptions {
  /** A JSON object as text, since JavaScript's numbers would round 64-bit integers. */
  parameters?: string;
  cap: number;
  widen: boolean;
  /** Without it Neo4j refuses to write, whatever easygraph took the statement for. */
  write?: boolean;
  signal: AbortSignal;
}

interface Plan {
  arguments: Record<string, { _value: string } | undefined>;
}

interface Envelope extends ErrorBody {
  data?: { fields: string[] };
  notifications?: { code: string; description: string; position?: { offset: number } }[];
  counters?: Record<string, number | boolean>;
  queryPlan?: Plan;
  profiledQueryPlan?: Plan;
}

const queryPath = ({ database }: Target) => `../db/${encodeURIComponent(database)}/query/v2`;

// Neo4j notices that a caller has gone only when it next sends a row, which a long
// aggregation never does. So each run has a parameter by which it can be terminated.
const marker = 'easygraphRun';
const terminate = `SHOW TRANSACTIONS YIELD transactionId AS id, parameters WHERE parameters.${marker} = $run
TERMINATE TRANSACTIONS id YIELD message RETURN message`;

/** Ends a run in Neo4j. It looks again a few times, since the run may not have begun yet. */
async function end(target: Target, run: string): Promise<void> {
  const body = JSON.stringify({ statement: terminate, parameters: { run } });
  for (const pause of [500, 2000, 0]) {
    try {
      const response = await send(target.connection, queryPath(target), { body });
      const reply = (await response.json()) as { data?: { values: unknown[] } };
      if (reply.data?.values.length) return;
    } catch {
      return; // The caller has hung up already, which is all that is left to do.
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

export function requestBody(statement: string, parameters: string, run: string, write: boolean): string {
  const members = parameters.trim().slice(1, -1).trim();
  const rest = JSON.stringify({ statement, accessMode: write ? 'Write' : 'Read', includeCounters: write });
  return `${rest.slice(0, -1)},"parameters":{${members}${members && ','}"${marker}":"${run}"}}`;
}

/**
 * Runs Cypher through the proxy's Query API. A write is always heard out, capped or
 * cancelled, since only Neo4j's last word says whether it committed.
 */
export async function runCypher(target: Target, statement: string, options: QueryOptions): Promise<Answer> {
  const { parameters = '', cap, widen, write = false, signal } = options;
  signal.throwIfAborted();
  const run = crypto.getRandomValues(new Uint32Array(4)).join('-');
  const stop = () => void end(target, run);
  signal.addEventListener('abort', stop);
  try {
    const response = await send(target.connection, queryPath(target), {
      body: requestBody(statement, parameters, run, write),
      headers: { Accept: 'application/vnd.neo4j.query', ...(!widen && { 'Easygraph-Widen': 'off' }) },
      signal: write ? undefined : signal,
    });
    const split = await readRows(response, 'values', cap, write);
    if (split.abandoned) stop();
    const { data, errors, notifications = [], counters, queryPlan, profiledQueryPlan } = split.envelope as Envelope;
    if (errors?.[0]) throw new ApiError(errors[0].message, errors[0].code, response.status);
    return {
      columns: data?.fields ?? [],
      rows: split.rows.map((row) => JSON.parse(row) as Value[]),
      capped: split.capped,
      notices: notifications.map(({ code, description, position }) => ({ code, message: description, position })),
      counters,
      plan: (queryPlan ?? profiledQueryPlan)?.arguments['string-representation']?._value,
    };
  } finally {
    signal.removeEventListener('abort', stop);
  }
}
