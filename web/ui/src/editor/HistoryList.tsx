import { History } from 'lucide-preact';
import { Button } from '../kit/Button';
import { moment, shorten } from '../kit/format';
import { Empty } from '../kit/states';
import type { Draft } from './draft';
import type { Past } from './history';

export function HistoryList(props: { history: Past[]; onPick: (draft: Draft) => void; onClear: () => void }) {
  const { history, onPick, onClear } = props;
  return (
    <aside class="card column history" aria-label="History">
      <div class="toolbar">
        <h2 class="spacer">History</h2>
        <Button look="quiet" disabled={history.length === 0} onClick={onClear}>
          Clear
        </Button>
      </div>
      {history.length === 0 ? (
        <Empty icon={History} title="No queries yet">
          <p>Those that you run are kept in this browser.</p>
        </Empty>
      ) : (
        <ul class="rows scroll">
          {history.map(({ at, ...draft }) => (
            <li key={at}>
              <button type="button" class="row" onClick={() => onPick(draft)}>
                <code>{shorten(draft.text, 160)}</code>
                <small>
                  {moment(at)}
                  {draft.language === 'sparql' && ' · SPARQL'}
                </small>
              </button>
            </li>
          ))}
        </ul>
      )}
    </aside>
  );
}
