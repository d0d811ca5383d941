import { useMemo } from 'preact/hooks';
import type { Overview } from '../api/types';
import { fromLabel, fromStep, type Model } from '../builder/model';
import { Canvas } from '../graph/Canvas';
import { wrap } from '../graph/caption';
import type { Picture } from '../graph/picture';
import { number, shorten } from '../kit/format';
import { useWorkspace } from '../shell/workspace';

const mostNodes = 30;
const mostEdges = 30;

/** Chooses the commonest links among some concepts, a few for each pair. Each concept gets its own commonest first. */
function commonest(links: Overview['links'], shown: Set<string>) {
  const perPair = new Map<string, number>();
  const hasRoom = ({ from, to }: { from: string; to: string }) => {
    const pair = JSON.stringify([from, to].sort());
    const count = (perPair.get(pair) ?? 0) + 1;
    perPair.set(pair, count);
    return count <= (from === to && shown.size <= 2 ? 10 : shown.size <= 6 ? 3 : 1);
  };
  const among = links.filter((link) => shown.has(link.from) && shown.has(link.to) && hasRoom(link));
  const own = [...shown].flatMap(
    (name) => among.find(({ from, to }) => from !== to && [from, to].includes(name)) ?? [],
  );
  const chosen = new Set([...new Set([...own, ...among])].slice(0, mostEdges));
  return among.filter((link) => chosen.has(link));
}

/** Leaves out a label that all nodes have, such as Resource, where the others tell most of the same story. */
function withoutHub({ labels, links, nodes, relationships }: Overview) {
  const [hub, ...others] = labels;
  if (!hub || hub.count < 0.99 * nodes) return labels;
  const told = links.filter(({ from, to }) => from !== hub.name && to !== hub.name);
  return told.reduce((sum, { count }) => sum + count, 0) > relationships / 2 ? others : labels;
}

function chart(overview: Overview, colourOf: (label: string) => string) {
  const { labels, links, nodes: total } = overview;
  const concepts = labels.length ? withoutHub(overview).slice(0, mostNodes) : [{ name: '', count: total }];
  const drawn = commonest(links, new Set(concepts.map(({ name }) => name)));
  const scale = (count: number, greatest = 1) => Math.sqrt(count / Math.max(greatest, 1));
  const starts = new Map<string, Model>();
  const id = (text: string, start: Model) => {
    starts.set(text, start);
    return text;
  };
  const picture: Picture = {
    nodes: concepts.map(({ name, count }) => ({
      id: id(`n${name}`, fromLabel(name)),
      caption: `${wrap(name || 'any node', 11, 2)}\n${count ? number(count) : 'implied'}`,
      title: name,
      colour: colourOf(name),
      size: 68 + 32 * scale(count, concepts[0]?.count),
    })),
    edges: drawn.map(({ from, type, to, count }) => ({
      id: id(JSON.stringify([from, type, to]), fromStep(from, type, to)),
      source: `n${from}`,
      target: `n${to}`,
      caption: shorten(type, 22),
      title: type,
      width: 1.2 + 1.6 * scale(count, drawn[0]?.count),
    })),
  };
  return { picture, starts, partial: concepts.length < labels.length || drawn.length < links.length };
}

export function ConceptMap({ explore }: { explore: (model: Model) => void }) {
  const { overview, colourOf } = useWorkspace();
  const { picture, starts, partial } = useMemo(() => chart(overview, colourOf), [overview, colourOf]);
  const pick = (id?: string) => {
    const start = id && starts.get(id);
    if (start) explore(start);
  };
  return (
    <section class="card column map" aria-label="Picture of concepts">
      <Canvas label="The concepts and how they are linked" picture={picture} onPick={pick} />
      <p class="footnote">
        {partial && 'Only the commonest are drawn. '}Click a concept or a relationship to query it.
      </p>
    </section>
  );
}
