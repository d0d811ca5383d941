import { useMemo, useState } from 'preact/hooks';
import type { Scores } from '../api/types';
import { plural } from '../kit/format';
import { EntryNames } from './EntryNames';
import { HeatMap } from './HeatMap';
import { PairDialog, Standing } from './PairDialog';
import type { Groups } from './scope';
import { comparisons, type Comparison, type Known } from './window';

/** The heat maps of some names, and the pairs of them that a threshold would propose. */
export function ScoredNames({ scope, groups, known, scores }: Groups & { known: Known; scores: Scores }) {
  const [threshold, setThreshold] = useState(scores.threshold);
  const [opened, setOpened] = useState<Comparison>();
  const all = useMemo(() => comparisons(scores, known), [scores, known]);
  const pairs = all.filter(({ score }) => score >= threshold);
  const map = {
    names: scores.rows,
    threshold,
    onPick: (a: string, b: string) => setOpened(all.find(({ names }) => names.includes(a) && names.includes(b))),
  };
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
          decide. Click a pair to see why.
        </small>
      </div>
      <div class="heat-maps">
        <HeatMap title="Levenshtein: how alike the letters are" cells={scores.levenshtein} {...map} />
        <HeatMap title="Lin: how alike the meanings are" cells={scores.lin} {...map} />
      </div>
      <section>
        <h3>
          {plural(pairs.length, 'pair')} of these {scores.rows.length} names at {threshold.toFixed(2)} or more
        </h3>
        <ul class="pairs">
          {pairs.map((pair, i) => (
            <li key={i}>
              <button type="button" class="row" onClick={() => setOpened(pair)}>
                <span class="line">
                  <span class="scalar">{pair.score.toFixed(2)}</span>
                  <EntryNames entry={{ relation: '', kind: scope.kind, names: pair.names }} />
                  <span class="spacer" />
                  <Standing of={pair} />
                </span>
              </button>
            </li>
          ))}
        </ul>
      </section>
      {opened && (
        <PairDialog scope={scope} comparison={opened} stored={groups.flat()} close={() => setOpened(undefined)} />
      )}
    </div>
  );
}
