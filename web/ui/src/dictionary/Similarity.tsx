import { Grid3x3 } from 'lucide-preact';
import { useCallback, useMemo, useState } from 'preact/hooks';
import type { Listing, Scope, Scores } from '../api/types';
import { SearchBox } from '../kit/fields';
import { plural, searching } from '../kit/format';
import { Pager, usePage } from '../kit/Pager';
import { Await, Empty } from '../kit/states';
import { useLoad } from '../kit/useLoad';
import { useWorkspace } from '../shell/workspace';
import { EntryNames } from './EntryNames';
import { HeatMap } from './HeatMap';
import { ScopePicker, useGroups, type Groups } from './scope';
import { arrange, reaching } from './window';

const namesAtOnce = 24;

export function Similarity({ listing }: { listing: Listing }) {
  const { labels, types } = useWorkspace().overview;
  const [scope, setScope] = useState<Scope>({ kind: labels.length < 2 && types.length > 1 ? 'type' : 'label' });
  const [search, setSearch] = useState('');
  const loaded = useGroups(scope);
  return (
    <section class="card column" aria-label="Similarity">
      <div class="toolbar">
        <ScopePicker scope={scope} onPick={setScope} />
        <SearchBox label="Find a name" value={search} onInput={setSearch} />
      </div>
      <Await loaded={loaded}>{(groups) => <Window listing={listing} search={search} {...groups} />}</Await>
    </section>
  );
}

/** Compares one page of a scope's names. */
function Window({ listing, scope, groups, search }: Groups & { listing: Listing; search: string }) {
  const { api, overview } = useWorkspace();
  const joined = useMemo(() => groups.map((group) => group.map(({ name }) => name)), [groups]);
  const suggested = useMemo(() => {
    const owners = overview[`${scope.ofKind ?? 'label'}s`].find(({ name }) => name === scope.of)?.spellings ?? [];
    return listing.suggestions
      .filter(
        ({ kind, of, ofKind }) =>
          kind === scope.kind && (!of || (ofKind === scope.ofKind && owners.some(({ name }) => name === of))),
      )
      .map(({ names }) => names);
  }, [listing, overview, scope]);
  const clusters = useMemo(() => arrange(joined, suggested), [joined, suggested]);
  const names = useMemo(() => clusters.filter((cluster) => searching(search)(...cluster)).flat(), [clusters, search]);
  const page = usePage(names, namesAtOnce, JSON.stringify([scope, search]));
  const { items } = page;
  const loaded = useLoad(
    useCallback(
      async (signal: AbortSignal) => (items.length > 1 ? api.scores(scope, items, signal) : undefined),
      [api, scope, items],
    ),
  );
  const together = (sets: string[][], a: string, b: string) => sets.some((set) => set.includes(a) && set.includes(b));
  const standing = (a: string, b: string) =>
    together(joined, a, b) ? 'joined' : together(suggested, a, b) ? 'suggested' : 'not joined';
  return (
    <>
      {items.length > 1 ? (
        <Await loaded={loaded}>
          {(scores) => scores && <Preview scores={scores} scope={scope} standing={standing} />}
        </Await>
      ) : (
        <Empty icon={Grid3x3} title="Too few names to compare" />
      )}
      <Pager page={page} />
    </>
  );
}

const badges: Record<string, string> = { joined: 'added', suggested: 'warning' };

function Preview({
  scores,
  scope,
  standing,
}: {
  scores: Scores;
  scope: Scope;
  standing: (a: string, b: string) => string;
}) {
  const [threshold, setThreshold] = useState(scores.threshold);
  const pairs = reaching(scores, threshold);
  return (
    <div class="detail scroll">
      <div class="line wrap">
        <label class="line">
          <b>Threshold</b>
          <input
            type="range"
            min={0.05}
            max={1}
            step={0.01}
            value={threshold}
            onInput={(event) => setThreshold(event.currentTarget.valueAsNumber)}
          />
        </label>
        <output>{threshold.toFixed(2)}</output>
        <small>
          A preview only: the configuration has {scores.threshold.toFixed(2)}. Scores propose a pair, and the data
          decide.
        </small>
      </div>
      <div class="heat-maps">
        <HeatMap
          title="Levenshtein: how alike the letters are"
          names={scores.rows}
          cells={scores.levenshtein}
          threshold={threshold}
        />
        <HeatMap title="Lin: how alike the meanings are" names={scores.rows} cells={scores.lin} threshold={threshold} />
      </div>
      <section>
        <h3>
          {plural(pairs.length, 'pair')} of these {scores.rows.length} names at {threshold.toFixed(2)} or more
        </h3>
        <ul class="pairs">
          {pairs.map(({ a, b, score }, i) => (
            <li key={i} class="line">
              <span class="scalar">{score.toFixed(2)}</span>
              <EntryNames entry={{ relation: '', kind: scope.kind, names: [a, b] }} />
              <span class="spacer" />
              <span class={`badge ${badges[standing(a, b)] ?? ''}`}>{standing(a, b)}</span>
            </li>
          ))}
        </ul>
      </section>
    </div>
  );
}
