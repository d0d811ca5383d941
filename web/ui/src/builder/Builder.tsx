import { Play, RotateCcw, SquareTerminal } from 'lucide-preact';
import { Code } from '../editor/Code';
import type { Draft } from '../editor/draft';
import { ShareButton } from '../editor/ShareButton';
import { Button } from '../kit/Button';
import { Failure } from '../kit/states';
import { Results } from '../results/Results';
import { runKeys, useRunKeys } from '../results/useRunKeys';
import type { Runner } from '../results/useRunner';
import { Columns } from './Columns';
import { toQuery } from './cypher';
import { FilterGroup } from './FilterGroup';
import { blank, type Model } from './model';
import { Order } from './Order';
import { Pattern } from './Pattern';
import { useSubjects } from './useSubjects';

interface Props {
  model: Model;
  setModel: (model: Model) => void;
  runner: Runner;
  edit: (draft: Draft) => void;
}

export function Builder({ model, setModel, runner, edit }: Props) {
  const { subjects, error, retry } = useSubjects(model.nodes);
  const begun = model.nodes.length > 0;
  const { draft, problem } = toQuery(model);
  const ready = begun && !problem;
  const run = () => {
    if (ready) runner.start(draft);
  };
  useRunKeys(run);
  const reset = () => {
    setModel(blank());
    runner.clear();
  };
  const parts = { model, setModel, subjects };
  return (
    <div class="screen">
      <header class="line">
        <h1>Query builder</h1>
        <span class="spacer" />
        <Button look="quiet" icon={RotateCcw} disabled={!begun} onClick={reset}>
          Start again
        </Button>
      </header>
      <div class="split builder">
        <div class="card form scroll">
          {error && <Failure error={error} retry={retry} />}
          <section aria-label="Find">
            <h2>Find</h2>
            <Pattern {...parts} />
          </section>
          {begun && (
            <>
              <section aria-label="Where">
                <h2>Where</h2>
                <FilterGroup
                  group={model.where}
                  subjects={subjects}
                  onChange={(where) => setModel({ ...model, where })}
                />
              </section>
              <section aria-label="Show">
                <h2>Show</h2>
                <Columns {...parts} />
              </section>
              <section aria-label="Sort and limit">
                <h2>Sort and limit</h2>
                <Order {...parts} />
              </section>
            </>
          )}
        </div>
        <div class="stack">
          {begun && (
            <section class="card preview" aria-label="Cypher">
              <Code text={draft.text} />
              {draft.parameters && <Code text={draft.parameters} language="json" />}
              <div class="toolbar">
                <Button look="primary" icon={Play} title={runKeys} disabled={!ready} onClick={run}>
                  Run
                </Button>
                <span class="spacer problem" role="status">
                  {problem}
                </span>
                <Button look="quiet" icon={SquareTerminal} disabled={!ready} onClick={() => edit(draft)}>
                  Open in editor
                </Button>
                {ready && <ShareButton draft={draft} />}
              </div>
            </section>
          )}
          <Results
            runner={runner}
            draft={ready ? draft : undefined}
            invitation={begun ? 'Run the query to see its answer.' : 'Choose a concept. The Cypher is written for you.'}
          />
        </div>
      </div>
    </div>
  );
}
