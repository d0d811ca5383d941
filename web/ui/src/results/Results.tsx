import { CircleStop, Table2 } from 'lucide-preact';
import { useEffect, useRef } from 'preact/hooks';
import { ApiError } from '../api/http';
import { Code } from '../editor/Code';
import { sameDraft, type Draft } from '../editor/draft';
import { Button } from '../kit/Button';
import { Dialog } from '../kit/Dialog';
import { Banner, Empty, Loading } from '../kit/states';
import { useWorkspace } from '../shell/workspace';
import { AnswerView } from './AnswerView';
import { Notices } from './Notices';
import { noticesOf, type Run } from './run';
import type { Runner } from './useRunner';

interface Props {
  runner: Runner;
  /** The query as it is now, which may have changed since the run. */
  draft?: Draft;
  invitation: string;
}

export function Results({ runner, draft, invitation }: Props) {
  const { run } = runner;
  const busy = run?.phase === 'running' || run?.phase === 'comparing';
  // In a narrow window the results lie below the query.
  const section = useRef<HTMLElement>(null);
  const id = run?.id;
  useEffect(() => {
    if (id) section.current?.scrollIntoView({ block: 'nearest' });
  }, [id]);
  return (
    <section ref={section} class="card column results" aria-label="Results" aria-busy={busy}>
      {run?.phase === 'asking' && <WriteQuestion run={run} runner={runner} />}
      {!run || run.phase === 'asking' ? (
        <Empty icon={Table2} title="No results yet">
          <p>{invitation}</p>
        </Empty>
      ) : run.answer ? (
        <AnswerView
          key={run.id}
          run={run}
          answer={run.answer}
          runner={runner}
          stale={!draft || !sameDraft(draft, run.draft)}
        />
      ) : run.error ? (
        <QueryFailure error={run.error} write={run.write} />
      ) : run.phase === 'cancelled' ? (
        <Empty icon={CircleStop} title="Cancelled">
          {run.write && <p>Neo4j rolled the write back, except for any batches that it had committed.</p>}
        </Empty>
      ) : (
        <Loading text="Running…">
          <Button icon={CircleStop} onClick={runner.cancel}>
            Cancel
          </Button>
        </Loading>
      )}
    </section>
  );
}

function QueryFailure({ error, write }: { error: Error; write?: boolean }) {
  const code = error instanceof ApiError ? error.code : '';
  return (
    <div class="padded scroll">
      <Banner tone="error">
        <b>{code || 'The query failed'}</b>
        <pre>{error.message}</pre>
        {write && !code && <p>The write may or may not have been committed. Check before you run it again.</p>}
      </Banner>
    </div>
  );
}

function WriteQuestion({ run, runner }: { run: Run; runner: Runner }) {
  const { target } = useWorkspace();
  return (
    <Dialog
      danger
      title="Run a query that writes?"
      action="Run and write"
      onConfirm={runner.confirm}
      onCancel={runner.clear}
    >
      <p>
        It may change the database <b>{target.database}</b>, or the server. Writes are not widened: they match only the
        names as written.
      </p>
      <Code text={run.draft.text} />
      {run.draft.parameters.trim() && <Code text={run.draft.parameters} language="json" />}
      <Notices notices={noticesOf(run).filter(({ code }) => code !== 'NotParsed')} />
    </Dialog>
  );
}
