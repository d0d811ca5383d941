import type { Answer } from '../api/query';
import { Button } from '../kit/Button';
import { number, plural } from '../kit/format';
import { useWorkspace } from '../shell/workspace';
import { countMarked, headline, type Difference } from './compare';
import type { Run } from './run';
import { caps, type Runner } from './useRunner';

interface Props {
  run: Run;
  answer: Answer;
  difference?: Difference;
  runner: Runner;
  stale: boolean;
}

function changes({ counters = {} }: Answer): string {
  const counted = Object.entries(counters).flatMap(([name, count]) =>
    typeof count === 'number' && count > 0
      ? `${name.replace(/[A-Z]/g, (c) => ` ${c.toLowerCase()}`)}: ${number(count)}`
      : [],
  );
  return counted.length ? `Committed; ${counted.join(', ')}` : 'Nothing changed';
}

function Verdict({ run, difference }: Pick<Props, 'run' | 'difference'>) {
  const { explanation, plainError, answer } = run;
  if (run.write && answer) return <span class="badge">{changes(answer)}</span>;
  if (explanation?.observe) return <span class="badge warning">Not widened: easygraph is only observing</span>;
  if (explanation?.status === 'unsupported') return <span class="badge warning">Not widened</span>;
  if (explanation?.status === 'unchanged') return <span class="badge">Nothing to widen</span>;
  if (plainError) return <small>No answer without easygraph. {plainError.message.split('\n')[0]}</small>;
  if (!difference) return null;
  if (!difference.extra) return <small>Too many to mark those added.</small>;
  const [extra, lost] = [countMarked(difference.extra), countMarked(difference.lost)];
  if (difference.onlyAdds)
    return extra ? <span class="badge added">{number(extra)} added</span> : <span class="badge">The same rows</span>;
  return (
    <>
      {extra > 0 && <span class="badge differs">{number(extra)} new or changed</span>}
      {lost > 0 && <span class="badge">{plural(lost, 'row')} only without easygraph</span>}
    </>
  );
}

export function Summary({ run, answer, difference, runner, stale }: Props) {
  const outdated = useWorkspace().changes !== run.changes && !run.write;
  const milliseconds = Math.round(run.milliseconds ?? 0);
  const more = answer.rows.length === run.cap && answer.capped && !run.write && caps.find((cap) => cap > run.cap);
  return (
    <div class="summary">
      <h2 aria-live="polite">{headline(answer, run.plain)}</h2>
      <Verdict run={run} difference={difference} />
      {run.phase === 'comparing' && (
        <span class="line">
          <span class="spinner" />
          <small>Comparing…</small>
          <Button small onClick={runner.cancel}>
            Skip
          </Button>
        </span>
      )}
      {more && (
        <Button small onClick={() => runner.start(run.draft, more)}>
          Fetch up to {number(more)}
        </Button>
      )}
      <span class="spacer" />
      {(stale || outdated) && (
        <span class="badge warning">{stale ? 'The query has changed since' : 'From before your last change'}</span>
      )}
      <small>{milliseconds < 1000 ? `${milliseconds} ms` : `${(milliseconds / 1000).toFixed(1)} s`}</small>
    </div>
  );
}
