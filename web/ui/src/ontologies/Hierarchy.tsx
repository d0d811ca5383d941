import { ChevronDown, ChevronRight, SearchX } from 'lucide-preact';
import { useMemo, useState } from 'preact/hooks';
import type { Concept, OwnerKind, Term } from '../api/types';
import { fromLabel, fromLink, type Model } from '../builder/model';
import { Button } from '../kit/Button';
import { SearchBox } from '../kit/fields';
import { number } from '../kit/format';
import { searching } from '../kit/search';
import { Empty } from '../kit/states';
import { Tabs } from '../kit/Tabs';
import { sizeOf } from '../overview/size';
import { useWorkspace } from '../shell/workspace';
import { toForest, type Forest } from './forest';

const mostAtOnce = 100;
/** An ontology of up to this many terms is shown unfolded. */
const mostUnfolded = 150;

interface Tree extends Forest {
  unfolded: boolean;
  names: Map<string, string>;
  concepts: Map<string, Concept>;
  kind: OwnerKind;
  query: (name: string) => void;
}

export function Hierarchy({ terms, explore }: { terms: Term[]; explore: (model: Model) => void }) {
  const { overview } = useWorkspace();
  const sorts = useMemo(
    () => ({
      classes: terms.filter(({ sort }) => sort === 'class'),
      properties: terms.filter(({ sort }) => sort !== 'class'),
    }),
    [terms],
  );
  const [sort, setSort] = useState<keyof typeof sorts>(sorts.classes.length ? 'classes' : 'properties');
  const [search, setSearch] = useState('');
  const tree = useMemo((): Tree => {
    const classes = sort === 'classes';
    const concepts = classes ? overview.labels : overview.types;
    return {
      ...toForest(sorts[sort]),
      unfolded: sorts[sort].length <= mostUnfolded,
      names: new Map(sorts[sort].map(({ iri, name }) => [iri, name])),
      concepts: new Map(concepts.flatMap((concept) => concept.spellings.map(({ name }) => [name, concept]))),
      kind: classes ? 'label' : 'type',
      query: (name) => explore(classes ? fromLabel(name) : fromLink(overview, name)),
    };
  }, [sorts, sort, overview, explore]);
  const finds = searching(search);
  const tops = search ? sorts[sort].filter(({ name }) => finds(name)) : tree.roots;
  return (
    <>
      <div class="line wrap">
        <Tabs
          compact
          label="Sort of term"
          chosen={sort}
          onChoose={setSort}
          tabs={[
            { id: 'classes', text: 'Classes', count: sorts.classes.length },
            { id: 'properties', text: 'Properties', count: sorts.properties.length },
          ]}
        />
        <SearchBox label="Find a term" value={search} onInput={setSearch} />
      </div>
      {tops.length ? (
        <Level key={sort} terms={tops} tree={tree} above={[]} />
      ) : (
        <Empty icon={SearchX} title="No terms" />
      )}
    </>
  );
}

function Level({ terms, tree, above }: { terms: Term[]; tree: Tree; above: Term[] }) {
  const [most, setMost] = useState(mostAtOnce);
  return (
    <ul class="tree">
      {terms.slice(0, most).map((term) => (
        <Twig key={term.iri} term={term} tree={tree} above={above} />
      ))}
      {terms.length > most && (
        <li>
          <button type="button" class="link" onClick={() => setMost(most + 5 * mostAtOnce)}>
            {number(terms.length - most)} more
          </button>
        </li>
      )}
    </ul>
  );
}

function Twig({ term, tree, above }: { term: Term; tree: Tree; above: Term[] }) {
  const [open, setOpen] = useState(tree.unfolded && above.length < 3);
  const path = [...above, term];
  const below = (tree.children.get(term.iri) ?? []).filter((child) => !path.includes(child));
  const concept = tree.concepts.get(term.name);
  const same = term.same?.map((iri) => tree.names.get(iri) ?? iri).join(' = ');
  return (
    <li>
      <div class="line">
        {below.length ? (
          <Button
            icon={open ? ChevronDown : ChevronRight}
            title={`${open ? 'Fold' : 'Unfold'} ${term.name}`}
            onClick={() => setOpen(!open)}
          />
        ) : (
          <span class="leaf" />
        )}
        <span title={term.iri}>{term.name}</span>
        <small class="spacer">{same && `= ${same}`}</small>
        {concept && (
          <button type="button" class="link" aria-label={`Query ${term.name}`} onClick={() => tree.query(term.name)}>
            {sizeOf(concept, tree.kind)}
          </button>
        )}
      </div>
      {open && below.length > 0 && <Level terms={below} tree={tree} above={path} />}
    </li>
  );
}
