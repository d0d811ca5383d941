import { Download, Maximize2, Minimize2 } from 'lucide-preact';
import { useMemo, useState } from 'preact/hooks';
import type { Answer } from '../api/query';
import { Button } from '../kit/Button';
import { Tabs, type Tab } from '../kit/Tabs';
import { download } from '../kit/transfer';
import { compare } from './compare';
import { toCsv, toJsonRows } from './export';
import { GraphView } from './GraphView';
import { Notices } from './Notices';
import { noticesOf, type Run } from './run';
import { Summary } from './Summary';
import { Table } from './Table';
import type { Runner } from './useRunner';
import { Why } from './Why';

type View = 'table' | 'graph' | 'plain' | 'plan' | 'why';

function save(answer: Answer, stem: string, format: 'csv' | 'json') {
  // The byte-order mark tells a spreadsheet that the file is UTF-8.
  const parts = format === 'csv' ? ['\ufeff', toCsv(answer)] : [toJsonRows(answer)];
  const name = `${stem}${answer.capped ? `-first-${answer.rows.length}` : ''}.${format}`;
  download(name, new Blob(parts, { type: format === 'csv' ? 'text/csv' : 'application/json' }));
}

export function AnswerView({
  run,
  answer,
  runner,
  stale,
}: {
  run: Run;
  answer: Answer;
  runner: Runner;
  stale: boolean;
}) {
  const { plain, explanation } = run;
  const [view, setView] = useState<View>(answer.plan ? 'plan' : 'table');
  const [large, setLarge] = useState(false);
  const difference = useMemo(() => plain && compare(answer, plain), [answer, plain]);
  const tabs: (Tab<View> | undefined)[] = [
    { id: 'table', text: 'Table' },
    { id: 'graph', text: 'Graph' },
    answer.plan ? { id: 'plan', text: 'Plan' } : undefined,
    { id: 'why', text: 'Why' },
    plain && { id: 'plain', text: 'Without easygraph' },
  ];
  const [exported, stem] = view === 'plain' && plain ? [plain, 'results-without-easygraph'] : [answer, 'results'];
  const notices = noticesOf(run);
  return (
    <>
      <Summary run={run} answer={answer} difference={difference} runner={runner} stale={stale} />
      {notices.length > 0 && (
        <div class="notices scroll">
          <Notices notices={notices} />
        </div>
      )}
      <div class={large ? 'toolbar tabbed large' : 'toolbar tabbed'}>
        <Tabs label="View" tabs={tabs.filter((tab) => tab !== undefined)} chosen={view} onChoose={setView} />
        <span class="spacer" />
        {(['csv', 'json'] as const).map((format) => (
          <Button
            key={format}
            look="quiet"
            icon={Download}
            disabled={answer.columns.length === 0}
            onClick={() => save(exported, stem, format)}
          >
            {format.toUpperCase()}
          </Button>
        ))}
        <Button
          icon={large ? Minimize2 : Maximize2}
          title={large ? 'Show the query again' : 'Give the results all the room'}
          onClick={() => setLarge(!large)}
        />
      </div>
      {view === 'table' && (
        <Table key={view} answer={answer} marks={difference?.extra} mark={difference?.onlyAdds ? 'added' : 'differs'} />
      )}
      {view === 'plain' && plain && <Table key={view} answer={plain} marks={difference?.lost} mark="lost" />}
      {view === 'graph' && (
        <GraphView
          answer={answer}
          plain={plain}
          onlyAdds={!!difference?.onlyAdds}
          triples={run.draft.language === 'sparql'}
        />
      )}
      {view === 'plan' && (
        <pre class="plan scroll" tabIndex={0}>
          {answer.plan}
        </pre>
      )}
      {view === 'why' && explanation && <Why draft={run.draft} explanation={explanation} />}
    </>
  );
}
