import { Check, Unlink, X } from 'lucide-preact';
import type { Item, Wish } from '../api/types';
import { Button } from '../kit/Button';
import { Pager, usePage } from '../kit/Pager';
import { Samples } from './Samples';
import { useDecisions } from './useDecisions';
import { effectOf, namesOf, titleOf } from './wording';

export type List = 'groups' | 'relations' | 'review';

/** Holds one name of a group apart from each of the others, which stay together. */
function separation({ kind, of, ofKind, names }: Item, name: string): Wish[] {
  const others = names.filter((other) => other !== name);
  return others.map((other) => ({
    action: 'reject',
    entry: { relation: 'same', kind, of, ofKind, names: [other, name] },
  }));
}

/** current is false while the list is out of date, when the entry may have been decided already. */
export function EntryDetail({ list, item, current }: { list: List; item: Item; current: boolean }) {
  const { id, names, source, evidence = [], values = [], scores } = item;
  const { decide, disabled } = useDecisions();
  const waits = disabled || !current;
  const page = usePage(names, 6, id);
  const judge = (action: 'accept' | 'reject', verb: string) => () => {
    if (!waits) decide([{ action, id }], `${verb}: ${namesOf(item)}.`);
  };
  const divisible = list === 'groups' && names.length > 2;
  return (
    <>
      <div class="toolbar">
        <h2 class="spacer">{titleOf(item)}</h2>
        {list === 'review' && (
          <Button look="primary" icon={Check} disabled={waits} onClick={judge('accept', 'Accepted')}>
            Accept
          </Button>
        )}
        <Button icon={X} disabled={waits} onClick={judge('reject', 'Rejected')}>
          {divisible ? 'Reject all' : 'Reject'}
        </Button>
      </div>
      <div key={id} class="detail scroll">
        <p>
          <span class={list === 'review' ? 'badge warning' : 'badge added'}>
            {list === 'review' ? 'If accepted' : 'In force'}
          </span>{' '}
          {effectOf(item)}
        </p>
        <div class="sides">
          {page.items.map((name, i) => (
            <Samples key={i} item={item} name={name} count={item.counts[page.start + i] ?? 0}>
              {divisible && (
                <Button
                  icon={Unlink}
                  title={`Take ${name} out of the group`}
                  disabled={waits}
                  onClick={() => decide(separation(item, name), `${name} now stands apart.`)}
                />
              )}
            </Samples>
          ))}
        </div>
        <Pager page={page} />
        <section>
          <h3>Evidence</h3>
          <ul class="evidence">
            {[...evidence, ...values].map((line, i) => (
              <li key={i}>{line}</li>
            ))}
          </ul>
          <p class="line wrap">
            {source && <span class="badge">Source: {source}</span>}
            {scores && <span class="badge">Levenshtein {scores.levenshtein.toFixed(2)}</span>}
            {scores && <span class="badge">Lin {scores.lin.toFixed(2)}</span>}
          </p>
        </section>
      </div>
    </>
  );
}
