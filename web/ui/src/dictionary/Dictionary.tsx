import { Download, Plus } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { asError } from '../api/http';
import { Button } from '../kit/Button';
import { sentence } from '../kit/format';
import { Picker } from '../kit/Picker';
import { Await, Banner } from '../kit/states';
import { Tabs } from '../kit/Tabs';
import { download } from '../kit/transfer';
import { useLoad } from '../kit/useLoad';
import { go } from '../shell/route';
import { useWorkspace } from '../shell/workspace';
import { AddEntry } from './AddEntry';
import { IndexAdvice } from './AdviceList';
import { Decisions } from './Decisions';
import { Entries } from './Entries';
import { Similarity } from './Similarity';
import { namesOf } from './wording';

const exports = [
  { value: 'csv', text: 'CSV', hint: 'every entry' },
  { value: 'yaml', text: 'YAML', hint: "a configuration that pins today's groups" },
];
const mostConflicts = 3;

export function Dictionary({ tab }: { tab: string }) {
  const { api, status, locked, tell } = useWorkspace();
  const loaded = useLoad(api.listing);
  const [adding, setAdding] = useState(false);
  const tabs = [
    { id: 'groups', text: 'Groups', count: loaded.data?.groups.length },
    { id: 'relations', text: 'Relations', count: loaded.data?.relations.length },
    { id: 'review', text: 'To review', count: loaded.data?.suggestions.length },
    { id: 'decisions', text: 'Decisions' },
    { id: 'similarity', text: 'Similarity' },
    { id: 'indexes', text: 'Indexes' },
  ] as const;
  const chosen = tabs.find(({ id }) => id === tab)?.id ?? 'groups';
  const save = (format: string) =>
    void api.file(`dictionary?format=${format}`).then(
      (file) => download(`dictionary.${format}`, file),
      (error: unknown) => tell({ text: sentence(asError(error).message), failed: true }),
    );

  return (
    <div class="screen">
      <header class="line wrap">
        <h1 class="spacer">Dictionary</h1>
        <Picker icon={Download} label="Export" options={() => exports} onPick={save} />
        <Button icon={Plus} disabled={!!locked} onClick={() => setAdding(true)}>
          Add an entry
        </Button>
      </header>
      {locked && <Banner tone="info">{locked}</Banner>}
      {status.conflicts.length > 0 && (
        <Banner tone="warning">
          {status.conflicts.slice(0, mostConflicts).map(({ entry, cause }, i) => (
            <p key={i}>
              Not wholly in force: {namesOf(entry)}. {sentence(cause)}
            </p>
          ))}
          {status.conflicts.length > mostConflicts && <p>easygraph's log lists the other conflicts.</p>}
        </Banner>
      )}
      {/* The counts would move the tabs from under the pointer, so the tabs wait for them. */}
      {loaded.data && (
        <Tabs label="Dictionary" tabs={[...tabs]} chosen={chosen} onChoose={(id) => go(`dictionary/${id}`)} />
      )}
      <Await loaded={loaded}>
        {(listing) => {
          if (chosen === 'decisions') return <Decisions />;
          if (chosen === 'similarity') return <Similarity listing={listing} />;
          if (chosen === 'indexes') return <IndexAdvice />;
          const items = listing[chosen === 'review' ? 'suggestions' : chosen];
          return <Entries key={chosen} list={chosen} items={items} current={loaded.current} />;
        }}
      </Await>
      {adding && <AddEntry close={() => setAdding(false)} />}
    </div>
  );
}
