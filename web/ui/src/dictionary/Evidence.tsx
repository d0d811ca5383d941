import type { Weighed } from '../api/types';

export function Evidence({ source, evidence = [], values = [], scores }: Partial<Weighed>) {
  // A line that quotes values says all that its shorter form does.
  const lines = [...evidence.filter((line) => !values.some((fuller) => fuller.startsWith(line))), ...values];
  return (
    <section>
      <h3>Evidence</h3>
      <ul class="evidence">
        {lines.map((line, i) => (
          <li key={i}>{line}</li>
        ))}
      </ul>
      <p class="line wrap">
        {source && <span class="badge">Source: {source}</span>}
        {scores && <span class="badge">Levenshtein {scores.levenshtein.toFixed(2)}</span>}
        {scores && <span class="badge">Lin {scores.lin.toFixed(2)}</span>}
      </p>
    </section>
  );
}
