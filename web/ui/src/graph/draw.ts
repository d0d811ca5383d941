import cytoscape from 'cytoscape';
import fcose, { type FcoseLayoutOptions } from 'cytoscape-fcose';
import { pack } from './pack';
import type { Picture } from './picture';
import { stylesheet } from './stylesheet';

cytoscape.use(fcose);

export interface Drawing {
  show: (picture: Picture) => void;
  zoom: (factor: number) => void;
  fit: () => void;
  destroy: () => void;
}

const layout: FcoseLayoutOptions = {
  name: 'fcose',
  animate: false,
  fit: false,
  packComponents: false,
  nodeRepulsion: () => 30_000,
  nodeSeparation: 140,
};

/** Places one connected part, with its longer side along the window's. */
function layOut(part: cytoscape.Collection, landscape: boolean) {
  const length = Math.min(135, 95 * Math.max(1, part.edges().length / part.nodes().length));
  const options: FcoseLayoutOptions = { ...layout, idealEdgeLength: () => length };
  part.layout(options).run();
  const { w, h } = part.boundingBox();
  if (w > h !== landscape) part.nodes().positions((node) => ({ x: node.position('y'), y: node.position('x') }));
}

/** Spreads a node's relationships to itself around it, like petals. */
function withLoops(edges: Picture['edges']) {
  const loops = new Map<string, string[]>();
  for (const { id, source, target } of edges)
    if (source === target) loops.set(source, [...(loops.get(source) ?? []), id]);
  return edges.map((edge) => {
    const around = (edge.source === edge.target && loops.get(edge.source)) || [];
    const turn = (360 * around.indexOf(edge.id)) / around.length;
    return around.length ? { ...edge, turn: `${turn}deg`, reach: 70 + 5 * Math.min(around.length, 12) } : edge;
  });
}

export function draw(container: HTMLElement, onPick: (id: string | undefined) => void): Drawing {
  const cy = cytoscape({ container, style: stylesheet(), minZoom: 0.05, maxZoom: 3, boxSelectionEnabled: false });
  const middle = () => ({ x: cy.width() / 2, y: cy.height() / 2 });
  const zoomTo = (level: number) => void cy.zoom({ level, renderedPosition: middle() });
  const fit = () => {
    cy.resize().fit(undefined, 32);
    zoomTo(Math.min(cy.zoom(), 1.25));
  };
  const restyle = () => void cy.style(stylesheet());
  const resizing = new ResizeObserver(fit);
  resizing.observe(container);
  addEventListener('themechange', restyle);
  cy.on('tap', ({ target }) => onPick(target === cy ? undefined : (target as cytoscape.Singular).id()));
  cy.on('mouseover mouseout', '*', ({ type, target }) => {
    const over = container.classList.toggle('pointing', type === 'mouseover');
    container.title = over ? ((target as cytoscape.Singular).data('title') as string) : '';
  });
  // From afar a line of the usual width would vanish.
  const thicken = () => void cy.edges().toggleClass('far', cy.zoom() < 0.4);
  cy.on('zoom', thicken);

  let shape = '';
  const show = ({ nodes, edges }: Picture) => {
    const elements = [...nodes, ...withLoops(edges)].map((data) => ({ data: { ...data, marked: !!data.marked } }));
    const previous = shape;
    shape = JSON.stringify([nodes.map(({ id }) => id).sort(), edges.map(({ id }) => id).sort()]);
    if (shape === previous) {
      // Only captions or marks changed, so the nodes stay where the user sees them.
      cy.batch(() => elements.forEach(({ data }) => cy.getElementById(data.id).data(data)));
      return;
    }
    cy.elements().remove();
    cy.add(elements);
    const parts = cy.elements().components();
    for (const part of parts) if (part.nodes().length > 1) layOut(part, cy.width() > cy.height());
    const boxes = parts.map((part) => part.boundingBox());
    pack(boxes, cy.width() / Math.max(cy.height(), 1)).forEach((shift, i) => parts[i]?.nodes().shift(shift));
    fit();
    thicken();
  };
  const destroy = () => {
    resizing.disconnect();
    removeEventListener('themechange', restyle);
    cy.destroy();
  };
  return { show, fit, zoom: (factor) => zoomTo(cy.zoom() * factor), destroy };
}
