import { Gavel, Undo2 } from 'lucide-preact';
import { useState } from 'preact/hooks';
import type { Decision } from '../api/types';
import { Button } from '../kit/Button';
import { SearchBox } from '../kit/fields';
import { moment } from '../kit/format';
import { searching } from '../kit/search';
import { Pager, usePage } from '../kit/Pager';
import { Await, Empty } from '../kit/states';
import { useLoad } from '../kit/useLoad';
import { useWorkspace } from '../shell/workspace';
import { EntryNames } from './EntryNames';
import { useDecisions } from './useDecisions';
import { titleOf } from './wording';

export function Decisions() {
  const loaded = useLoad(useWorkspace().api.decisions);
  return <Await loaded={loaded}>{({ decisions }) => <Log decisions={decisions} current={loaded.current} />}</Await>;
}

function Log({ decisions, current }: { decisions: Decision[]; current: boolean }) {
  const { undo, busy, locked } = useDecisions();
  const [search, setSearch] = useState('');
  const finds = searching(search);
  const page = usePage(decisions.filter(({ entry }) => finds(entry.of ?? '', ...entry.names)).reverse(), 50, search);
  const latest = new Map(decisions.map((decision) => [decision.id, decision]));
  if (decisions.length === 0) {
    return (
      <Empty icon={Gavel} title="No decisions yet">
        <p>What people accept, reject or add is listed here, and can be undone.</p>
      </Empty>
    );
  }
  return (
    <section class="card column" aria-label="Decisions">
      <div class="toolbar">
        <SearchBox label="Find a name" value={search} onInput={setSearch} />
      </div>
      <ul class="rows scroll">
        {page.items.map((decision, i) => {
          const { id, entry, reject, by, at } = decision;
          return (
            <li key={i} class="line decision">
              <span class={reject ? 'badge rejected' : 'badge added'}>{reject ? 'Rejected' : 'Accepted'}</span>
              <div class="spacer">
                <EntryNames entry={entry} />
                <small>{[titleOf(entry), by, at && moment(at)].filter(Boolean).join(' · ')}</small>
              </div>
              {latest.get(id) === decision ? (
                <Button icon={Undo2} disabled={locked} waiting={busy || !current} onClick={() => undo([id])}>
                  Undo
                </Button>
              ) : (
                <small>Overridden</small>
              )}
            </li>
          );
        })}
      </ul>
      <Pager page={page} />
    </section>
  );
}
