import { SearchX, Shapes } from 'lucide-preact';
import { useMemo, useState } from 'preact/hooks';
import type { Concept } from '../api/types';
import { fromLabel, fromLink, type Model } from '../builder/model';
import { SearchBox } from '../kit/fields';
import { plural } from '../kit/format';
import { bestFirst } from '../kit/search';
import { Pager, usePage } from '../kit/Pager';
import { Empty } from '../kit/states';
import { Tabs } from '../kit/Tabs';
import { useWorkspace } from '../shell/workspace';
import { ConceptMap } from './ConceptMap';
import { ConceptRow } from './ConceptRow';
import { tellingKind } from './size';

export function Concepts({ explore }: { explore: (model: Model) => void }) {
  const { overview } = useWorkspace();
  const { labels, types, nodes, relationships } = overview;
  const [kind, setKind] = useState(() => tellingKind(overview));
  const [search, setSearch] = useState('');
  const lists = useMemo(() => {
    const among = (concepts: Concept[]) => bestFirst(concepts, search, ({ spellings }) => spellings.map((s) => s.name));
    return { label: among(labels), type: among(types) };
  }, [labels, types, search]);
  const found = lists[kind];
  const page = usePage(found, 50, `${kind} ${search}`);
  const names = [...labels, ...types].flatMap(({ spellings }) => spellings).filter(({ count }) => count > 0).length;

  if (nodes === 0) {
    return (
      <Empty icon={Shapes} title="This graph is empty">
        <p>
          Write to it in the <a href="#/editor">editor</a>, or <a href="#/ontologies">import RDF</a>. Its concepts then
          appear here.
        </p>
      </Empty>
    );
  }
  return (
    <div class="screen">
      <header>
        <h1>Concepts</h1>
        <p>
          {plural(nodes, 'node')} and {plural(relationships, 'relationship')}, stored under {plural(names, 'name')}.
          Choose a concept to query it under all its spellings.
        </p>
      </header>
      <div class="split concepts">
        <section class="card column" aria-label="List of concepts">
          <div class="toolbar">
            <Tabs
              compact
              label="Kind of concept"
              chosen={kind}
              onChoose={setKind}
              tabs={[
                { id: 'label', text: 'Nodes', count: lists.label.length },
                { id: 'type', text: 'Relationships', count: lists.type.length },
              ]}
            />
            <SearchBox label="Find a name" value={search} onInput={setSearch} />
          </div>
          <ul class="rows scroll" key={`${kind} ${page.start}`}>
            {page.items.map((concept) => (
              <li key={concept.name}>
                <ConceptRow
                  kind={kind}
                  concept={concept}
                  onClick={() => explore(kind === 'label' ? fromLabel(concept.name) : fromLink(overview, concept.name))}
                />
              </li>
            ))}
            {found.length === 0 && (
              <li>
                <Empty icon={SearchX} title={search ? `No ${kind} matches` : `The graph has no ${kind}s`} />
              </li>
            )}
          </ul>
          <Pager page={page} />
        </section>
        <ConceptMap explore={explore} />
      </div>
    </div>
  );
}
