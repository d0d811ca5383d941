import { Grid3x3 } from 'lucide-preact';
import { useCallback, useMemo, useState } from 'preact/hooks';
import type { Entry, Listing, Scope } from '../api/types';
import { SearchBox } from '../kit/fields';
import { bestFirst } from '../kit/search';
import { Pager, usePage } from '../kit/Pager';
import { Await, Empty } from '../kit/states';
import { useLoad } from '../kit/useLoad';
import { tellingKind } from '../overview/size';
import { useWorkspace } from '../shell/workspace';
import { ScopePicker, useGroups, type Groups } from './scope';
import { ScoredNames } from './ScoredNames';
import { arrange, type Known } from './window';

const namesAtOnce = 24;

export function Similarity({ listing }: { listing: Listing }) {
  const { overview } = useWorkspace();
  const [scope, setScope] = useState<Scope>({ kind: tellingKind(overview) });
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
  const known = useMemo((): Known => {
    const owners = overview[`${scope.ofKind ?? 'label'}s`].find(({ name }) => name === scope.of)?.spellings ?? [];
    const inScope = ({ kind, of, ofKind }: Entry) =>
      kind === scope.kind && (!of || (ofKind === scope.ofKind && owners.some(({ name }) => name === of)));
    return {
      joined: groups.map((group) => group.map(({ name }) => name)),
      suggested: listing.suggestions.filter(inScope).map(({ names }) => names),
      relations: listing.relations.filter(inScope).filter(({ relation }) => ['narrower', 'inverse'].includes(relation)),
    };
  }, [groups, listing, overview, scope]);
  const clusters = useMemo(() => arrange(known.joined, known.suggested), [known]);
  const names = useMemo(() => bestFirst(clusters, search, (cluster) => cluster).flat(), [clusters, search]);
  const page = usePage(names, namesAtOnce, JSON.stringify([scope, search]));
  const { items } = page;
  const loaded = useLoad(
    useCallback(
      async (signal: AbortSignal) =>
        items.length > 1 ? { scope, known, groups, scores: await api.scores(scope, items, signal) } : undefined,
      [api, scope, known, groups, items],
    ),
  );
  return (
    <>
      {items.length > 1 ? (
        <Await loaded={loaded}>{(scored) => scored && <ScoredNames {...scored} />}</Await>
      ) : (
        <Empty icon={Grid3x3} title="Too few names to compare" />
      )}
      <Pager page={page} />
    </>
  );
}
