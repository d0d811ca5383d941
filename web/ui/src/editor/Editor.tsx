import { Braces, History, Play } from 'lucide-preact';
import { useState } from 'preact/hooks';
import type { Language } from '../api/types';
import { Button } from '../kit/Button';
import { Banner } from '../kit/states';
import { recall, remember } from '../kit/storage';
import { Tabs } from '../kit/Tabs';
import { Results } from '../results/Results';
import { runKeys, useRunKeys } from '../results/useRunKeys';
import type { Runner } from '../results/useRunner';
import { useWorkspace } from '../shell/workspace';
import { CodeEditor } from './CodeEditor';
import { completeCypher, completeSparql } from './complete';
import { parameterFault, type Draft } from './draft';
import { readHistory, withDraft, type Past } from './history';
import { HistoryList } from './HistoryList';
import { ShareButton } from './ShareButton';
import { useMarks } from './useMarks';
import { quote } from './words';

interface Props {
  draft: Draft;
  setDraft: (draft: Draft) => void;
  runner: Runner;
  /** The database that a link named, if it is not the one in use. */
  meantFor?: string;
}

const languageTabs: { id: Language; text: string }[] = [
  { id: 'cypher', text: 'Cypher' },
  { id: 'sparql', text: 'SPARQL' },
];

export function Editor({ draft, setDraft, runner, meantFor }: Props) {
  const { api, overview, session, target } = useWorkspace();
  const historyKey = `history.${JSON.stringify([session.user, target.database])}`;
  const [history, setHistory] = useState(() => readHistory(recall(historyKey)));
  const [shows, setShows] = useState({ history: false, parameters: false });
  const marks = useMarks(draft, runner.run);
  const cypher = draft.language === 'cypher';
  const fault = parameterFault(draft);
  const ready = draft.text.trim() !== '' && !fault;
  const hasParameters = draft.parameters !== '';

  const keep = (list: Past[]) => {
    remember(historyKey, list);
    setHistory(list);
  };
  const run = () => {
    if (!ready) return;
    // Another tab may have added to it.
    keep(withDraft(readHistory(recall(historyKey)), draft, Date.now()));
    runner.start(draft);
  };
  useRunKeys(run);
  const [example] = useState(overview.labels[0]?.name);

  return (
    <div class="screen">
      <header>
        <h1>Editor</h1>
      </header>
      {meantFor && (
        <Banner tone="warning">
          This link is for the database {meantFor}, but you are in {target.database}.
        </Banner>
      )}
      <div class={shows.history ? 'split with-history' : 'split'}>
        <div class="stack">
          <section class="card" aria-label="Query">
            <CodeEditor
              focus
              label="Query text"
              language={draft.language}
              hint={
                cypher
                  ? `MATCH (n${example ? `:${quote(example)}` : ''}) RETURN n`
                  : 'SELECT * WHERE { ?s ?p ?o } LIMIT 25'
              }
              text={draft.text}
              marks={marks}
              complete={(context) =>
                cypher ? completeCypher(context, api, overview) : completeSparql(context, overview)
              }
              onInput={(text) => setDraft({ ...draft, text })}
            />
            {cypher && (shows.parameters || hasParameters) && (
              <CodeEditor
                label="Parameters as JSON"
                language="json"
                hint='Parameters as JSON, such as {"name": "Ada"}'
                text={draft.parameters}
                onInput={(parameters) => {
                  setShows({ ...shows, parameters: true });
                  setDraft({ ...draft, parameters });
                }}
              />
            )}
            <div class="toolbar below">
              <Button look="primary" icon={Play} title={runKeys} disabled={!ready} onClick={run}>
                Run
              </Button>
              <Tabs
                compact
                label="Language"
                tabs={languageTabs}
                chosen={draft.language}
                onChoose={(language) => setDraft({ ...draft, language })}
              />
              <span class="spacer problem" role="status">
                {fault}
              </span>
              {cypher && !hasParameters && (
                <Button
                  look="quiet"
                  icon={Braces}
                  pressed={shows.parameters}
                  onClick={() => setShows({ ...shows, parameters: !shows.parameters })}
                >
                  Parameters
                </Button>
              )}
              <Button
                look="quiet"
                icon={History}
                pressed={shows.history}
                onClick={() => setShows({ ...shows, history: !shows.history })}
              >
                History
              </Button>
              <ShareButton draft={draft} />
            </div>
          </section>
          <Results
            runner={runner}
            draft={draft}
            invitation={`Write a query and press ${runKeys}. Any spelling of a name will do.`}
          />
        </div>
        {shows.history && <HistoryList history={history} onPick={setDraft} onClear={() => keep([])} />}
      </div>
    </div>
  );
}
