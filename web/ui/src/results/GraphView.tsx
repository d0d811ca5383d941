import { Waypoints, X } from 'lucide-preact';
import { useMemo, useState } from 'preact/hooks';
import type { Answer } from '../api/query';
import { Canvas } from '../graph/Canvas';
import { wrap } from '../graph/caption';
import type { Picture } from '../graph/picture';
import { Button } from '../kit/Button';
import { plural, shorten } from '../kit/format';
import { Empty } from '../kit/states';
import { useWorkspace } from '../shell/workspace';
import { Cell, Names } from './Cell';
import { elementsOf } from './elements';
import { captionOf, inOrder, type Element } from './value';

/** The first is as many as can be read at a glance. */
const nodeCaps = [40, 300] as const;
const mostEdges = 1000;

function chart(
  elements: Element[],
  mostNodes: number,
  isNew: (id: string) => boolean,
  colourOf: (label: string) => string,
) {
  const nodes = elements.filter((element) => element.$type === 'Node').slice(0, mostNodes);
  const ids = new Set(nodes.map(({ _value }) => _value._element_id));
  const edges = elements
    .filter((element) => element.$type === 'Relationship')
    .filter(({ _value }) => ids.has(_value._start_node_element_id) && ids.has(_value._end_node_element_id))
    .slice(0, mostEdges);
  const picture: Picture = {
    nodes: nodes.map((node) => {
      const { _element_id: id, _labels: labels } = node._value;
      // Every imported node is a Resource, so another label says more.
      const colour = colourOf(labels.find((label) => label !== 'Resource') ?? labels[0] ?? '');
      return { id, title: captionOf(node), caption: wrap(captionOf(node), 9, 3), colour, size: 66, marked: isNew(id) };
    }),
    edges: edges.map(({ _value: r }) => ({
      id: r._element_id,
      source: r._start_node_element_id,
      target: r._end_node_element_id,
      title: r._type,
      caption: shorten(r._type, 20),
      marked: isNew(r._element_id),
    })),
  };
  return picture;
}

interface Props {
  answer: Answer;
  plain?: Answer;
  /** Unless it is set, as under a LIMIT, what the plain answer lacks may be within the plain query's reach. */
  onlyAdds: boolean;
  triples: boolean;
}

export function GraphView({ answer, plain, onlyAdds, triples }: Props) {
  const { colourOf } = useWorkspace();
  const [picked, setPicked] = useState<string>();
  const [mostNodes, setMostNodes] = useState<number>(nodeCaps[0]);
  const elements = useMemo(() => elementsOf(answer, triples), [answer, triples]);
  const picture = useMemo(() => {
    const known = plain && !plain.capped ? elementsOf(plain, triples) : undefined;
    return chart([...elements.values()], mostNodes, (id) => !!known && !known.has(id), colourOf);
  }, [elements, mostNodes, plain, triples, colourOf]);

  if (picture.nodes.length === 0) {
    return (
      <Empty icon={Waypoints} title="Nothing to draw">
        <p>
          {triples ? 'Return triples, as CONSTRUCT does,' : 'Return whole nodes, with their relationships, or paths'} to
          see them here.
        </p>
      </Empty>
    );
  }
  const drawn = [...picture.nodes, ...picture.edges];
  const element = picked === undefined ? undefined : elements.get(picked);
  const counts = `${plural(picture.nodes.length, 'node')} and ${plural(picture.edges.length, 'relationship')}`;
  return (
    <>
      <div class="graph-view">
        <Canvas label={counts} picture={picture} onPick={setPicked} />
        {element && <Inspector element={element} close={() => setPicked(undefined)} />}
      </div>
      <p class="footnote">
        {counts}
        {drawn.length < elements.size && `; ${plural(elements.size - drawn.length, 'other')} only in the table`}.{' '}
        {mostNodes < nodeCaps[1] &&
          [...elements.values()].filter(({ $type }) => $type === 'Node').length > mostNodes && (
            <button type="button" class="link" onClick={() => setMostNodes(nodeCaps[1])}>
              Draw up to {nodeCaps[1]} nodes
            </button>
          )}
        {drawn.some(({ marked }) => marked) && (
          <span class="legend">
            {onlyAdds ? 'Found only through easygraph' : 'Not in the answer without easygraph'}
          </span>
        )}
      </p>
    </>
  );
}

function Inspector({ element, close }: { element: Element; close: () => void }) {
  return (
    <aside class="card inspector scroll" aria-label="Properties">
      <div class="line wrap">
        <Names element={element} />
        <span class="spacer" />
        <Button icon={X} title="Close" onClick={close} />
      </div>
      <dl>
        {inOrder(element._value._properties).map(([key, value]) => (
          <div key={key}>
            <dt>{key}</dt>
            <dd>
              <Cell value={value} />
            </dd>
          </div>
        ))}
      </dl>
    </aside>
  );
}
