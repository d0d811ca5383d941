import { shorten } from '../kit/format';

const longestName = 20;
/** Up to this many names, each cell has room for its score. */
const mostWithFigures = 12;

interface Props {
  title: string;
  names: string[];
  cells: number[][];
  threshold: number;
  onPick: (a: string, b: string) => void;
}

export function HeatMap({ title, names, cells, threshold, onPick }: Props) {
  const figures = names.length <= mostWithFigures;
  const size = figures ? 36 : 16;
  const margin = 12 + 6.2 * Math.min(longestName, Math.max(...names.map(({ length }) => length)));
  const top = 0.87 * margin + 6;
  const side = size * names.length;
  const width = margin + side + margin / 2;
  return (
    <figure class="heat-map">
      <figcaption>{title}</figcaption>
      <svg viewBox={`0 0 ${width} ${top + side + 8}`} width={width} role="img" aria-label={title}>
        <g transform={`translate(${margin} ${top})`}>
          {names.map((name, i) => (
            <g key={name}>
              <text x={-6} y={(i + 0.5) * size} text-anchor="end">
                {shorten(name, longestName)}
              </text>
              <text transform={`translate(${(i + 0.5) * size} -6) rotate(-60)`}>{shorten(name, longestName)}</text>
              {cells[i]?.map((score, j) => (
                <g
                  key={j}
                  transform={`translate(${j * size} ${i * size})`}
                  class={i === j ? 'self' : score >= threshold ? 'cell reaches' : 'cell'}
                  onClick={i === j ? undefined : () => onPick(name, names[j] ?? '')}
                >
                  <title>{`${name} and ${names[j] ?? ''}: ${score.toFixed(3)}`}</title>
                  <rect x={1} y={1} width={size - 2} height={size - 2} rx={2} fill-opacity={0.04 + 0.96 * score ** 2} />
                  {figures && i !== j && (
                    <text x={size / 2} y={size / 2} text-anchor="middle" class={score > 0.78 ? 'inverse' : ''}>
                      {score.toFixed(2)}
                    </text>
                  )}
                </g>
              ))}
            </g>
          ))}
        </g>
      </svg>
    </figure>
  );
}
