import { BookOpen, CircleCheck, SearchX } from 'lucide-preact';
import type { TargetedKeyboardEvent } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Item } from '../api/types';
import { SearchBox, Select } from '../kit/fields';
import { number } from '../kit/format';
import { searching } from '../kit/search';
import { Pager, usePage } from '../kit/Pager';
import { Empty } from '../kit/states';
import { EntryDetail, type List } from './EntryDetail';
import { EntryNames } from './EntryNames';
import { titleOf } from './wording';

const kinds = [
  ['', 'All kinds'],
  ['label', 'Labels'],
  ['type', 'Types'],
  ['key', 'Keys'],
] as const;

const nothing = {
  groups: ['No names are joined', 'easygraph found no two spellings of one thing. Add an entry if you know of some.'],
  relations: ['No other entries', 'Narrower names, inverse types and what ontologies imply appear here.'],
  review: ['Nothing to review', 'Pairs that may be the same wait here, and change no answer until they are accepted.'],
} as const;

/** Counts what a query for the commonest name would miss. The API sorts by it. */
const affected = ({ counts }: Item) =>
  counts.reduce((sum, count) => sum + count, 0) - (counts.length > 1 ? Math.max(...counts) : 0);

function moveByArrows(event: TargetedKeyboardEvent<HTMLElement>) {
  const row = event.currentTarget.parentElement;
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.querySelector('button')?.focus();
  next.querySelector('button')?.click();
}

export function Entries({ list, items, current }: { list: List; items: Item[]; current: boolean }) {
  const [search, setSearch] = useState('');
  const [kind, setKind] = useState('');
  const found = useMemo(() => {
    const finds = searching(search);
    return items.filter((item) => (!kind || item.kind === kind) && finds(item.of ?? '', ...item.names));
  }, [items, kind, search]);
  const page = usePage(found, 50, `${kind} ${search}`);

  // The entry in view stays while the list is reordered. Once it is decided, the next takes its place.
  const [wanted, setWanted] = useState<{ id: string; at: number }>();
  const shown = useRef({ id: '', at: 0, wanted });
  const last = wanted && shown.current.wanted !== wanted ? wanted : shown.current;
  const at = page.items.findIndex(({ id }) => id === last.id);
  const place = at >= 0 ? at : Math.max(0, Math.min(last.at, page.items.length - 1));
  const chosen = page.items[place];
  shown.current = { id: chosen?.id ?? '', at: place, wanted };

  if (items.length === 0) {
    return (
      <Empty icon={list === 'review' ? CircleCheck : BookOpen} title={nothing[list][0]}>
        <p>{nothing[list][1]}</p>
      </Empty>
    );
  }
  return (
    <div class="split entries">
      <section class="card column" aria-label="Entries">
        <div class="toolbar">
          <SearchBox label="Find a name" value={search} onInput={setSearch} />
          <Select label="Kind of name" value={kind} options={kinds} onChange={setKind} />
        </div>
        <ul class="rows scroll" key={page.start}>
          {page.items.map((item, i) => (
            <li key={item.id}>
              <button
                type="button"
                class="row"
                aria-current={item === chosen}
                tabIndex={item === chosen ? 0 : -1}
                onClick={() => setWanted({ id: item.id, at: i })}
                onKeyDown={moveByArrows}
              >
                <EntryNames entry={item} />
                <span class="line">
                  <small class="spacer">{titleOf(item)}</small>
                  {item.relation !== 'hop' && <small>{number(affected(item))} affected</small>}
                </span>
              </button>
            </li>
          ))}
        </ul>
        <Pager page={page} />
      </section>
      <section class="card column" aria-label="Entry">
        {chosen ? (
          <EntryDetail list={list} item={chosen} current={current} />
        ) : (
          <Empty icon={SearchX} title="No entry matches" />
        )}
      </section>
    </div>
  );
}
