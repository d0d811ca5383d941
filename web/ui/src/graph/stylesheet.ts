import type { EdgeSingular, NodeSingular, StylesheetJson } from 'cytoscape';

/** The drawing's style, in the colours of the present theme. */
export function stylesheet(): StylesheetJson {
  const page = getComputedStyle(document.documentElement);
  const colour = (name: string) => page.getPropertyValue(`--${name}`).trim();
  const text = { label: 'data(caption)', 'font-family': 'Inter Variable, sans-serif', 'min-zoomed-font-size': 5 };
  return [
    {
      selector: 'node',
      style: {
        ...text,
        width: 'data(size)',
        height: 'data(size)',
        'background-color': 'data(colour)',
        color: '#14202b',
        'font-size': (node: NodeSingular) => Math.round(7 + (node.data('size') as number) / 14),
        'font-weight': 500,
        'line-height': 1.2,
        'text-valign': 'center',
        'text-wrap': 'wrap',
        'overlay-opacity': 0,
      },
    },
    {
      selector: 'edge',
      style: {
        ...text,
        width: (edge: EdgeSingular) => (edge.data('width') as number | undefined) ?? 1.4,
        'curve-style': 'bezier',
        'control-point-step-size': 44,
        'line-color': colour('edge'),
        'target-arrow-color': colour('edge'),
        'target-arrow-shape': 'triangle',
        color: colour('muted'),
        'font-size': 11,
        'text-rotation': 'autorotate',
        'text-background-color': colour('surface'),
        'text-background-opacity': 1,
        'text-background-padding': '2px',
        'overlay-opacity': 0,
      },
    },
    {
      selector: 'edge[turn]',
      style: {
        'loop-direction': 'data(turn)',
        'loop-sweep': '-26deg',
        'control-point-step-size': (edge: EdgeSingular) => edge.data('reach') as number,
        'text-rotation': 'none',
      },
    },
    { selector: 'edge.far', style: { width: 6 } },
    { selector: 'node[?marked]', style: { 'outline-width': 3, 'outline-offset': 2, 'outline-color': colour('added') } },
    { selector: 'edge[?marked]', style: { 'line-color': colour('added'), 'target-arrow-color': colour('added') } },
    { selector: 'node:selected', style: { 'border-width': 3, 'border-color': colour('accent') } },
    { selector: 'edge:selected', style: { 'line-color': colour('accent'), 'target-arrow-color': colour('accent') } },
  ];
}
