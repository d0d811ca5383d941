import { explain, type Target } from '../api/api';
import { ApiError, asError } from '../api/http';
import { runCypher, type Answer } from '../api/query';
import { runSparql } from '../api/sparql';
import type { Explanation, Notice } from '../api/types';
import type { Draft } from '../editor/draft';

/** One run of a query, from its start to its comparison. */
export interface Run {
  id: number;
  draft: Draft;
  cap: number;
  /** The workspace's count of changes when it began. */
  changes: number;
  /** It is "asking" while it waits for leave to write, and "comparing" once it has its answer. */
  phase: 'running' | 'asking' | 'comparing' | 'cancelled' | 'done';
  write?: boolean;
  explanation?: Explanation;
  answer?: Answer;
  error?: Error;
  milliseconds?: number;
  /** The answer without easygraph, or why there is none. */
  plain?: Answer;
  plainError?: Error;
}

type Report = (change: Partial<Run>) => void;

const hasCode = (error: unknown, suffix: string) => error instanceof ApiError && error.code.endsWith(suffix);

async function answered(target: Target, run: Run, signal: AbortSignal, widen: boolean): Promise<Answer> {
  const { draft, cap, write } = run;
  const send = draft.language === 'sparql' ? runSparql : runCypher;
  return send(target, draft.text, { parameters: draft.parameters, cap, widen, write, signal });
}

async function timed(target: Target, run: Run, signal: AbortSignal) {
  const start = performance.now();
  const answer = await answered(target, run, signal, true);
  return { answer, milliseconds: performance.now() - start };
}

/** Runs a query in read mode, and then without widening. It stops to ask if the query writes. */
export async function read(target: Target, run: Run, signal: AbortSignal, report: Report): Promise<void> {
  try {
    const explanation = await explain(target, run.draft.text, run.draft.language, signal);
    report({ explanation, ...(explanation.write && { phase: 'asking' }) });
    if (explanation.write) return;
    const outcome = await timed(target, run, signal);
    const compares = explanation.status === 'rewritten' && !explanation.observe && !outcome.answer.plan;
    report({ ...outcome, phase: compares ? 'comparing' : 'done' });
    if (!compares) return;
  } catch (error) {
    // Neo4j may find a write in what easygraph could not read. It has then changed nothing.
    if (hasCode(error, '.Statement.AccessMode')) report({ phase: 'asking' });
    else report(signal.aborted ? { phase: 'cancelled' } : { phase: 'done', error: asError(error) });
    return;
  }
  try {
    report({ phase: 'done', plain: await answered(target, run, signal, false) });
  } catch (error) {
    report({ phase: 'done', plainError: signal.aborted ? new Error('It was cancelled.') : asError(error) });
  }
}

/** Runs a write, once. */
export async function write(target: Target, run: Run, signal: AbortSignal, report: Report): Promise<void> {
  try {
    report({ phase: 'done', ...(await timed(target, { ...run, write: true }, signal)) });
  } catch (error) {
    report(
      signal.aborted && hasCode(error, '.Terminated')
        ? { phase: 'cancelled' }
        : { phase: 'done', error: asError(error) },
    );
  }
}

/** Neo4j warns of a name that nothing is stored under, even where easygraph found the names that it stands for. */
function isAnswered({ code, message }: Notice, explanation?: Explanation): boolean {
  if (explanation?.status !== 'rewritten' || explanation.observe) return false;
  const named = (name: string) => message.endsWith(`: ${name})`) || message.includes(`\`${name}\``);
  return /\.Unknown\w+Warning$/.test(code) && explanation.names.some(({ name, added }) => named(name) || named(added));
}

/** easygraph's notices come from the explanation, since a capped reply ends before its own. */
export function noticesOf({ explanation, answer }: Run): Notice[] {
  const sent = (answer?.notices ?? []).filter((notice) => !isAnswered(notice, explanation));
  const ours = (explanation?.reasons ?? []).filter(
    ({ code }) => !sent.some((notice) => notice.code.endsWith(`.Easygraph.${code}`)),
  );
  const foreign = ({ code }: Notice) => Number(!code.includes('.Easygraph.'));
  return [...ours, ...sent.toSorted((a, b) => foreign(a) - foreign(b))];
}
