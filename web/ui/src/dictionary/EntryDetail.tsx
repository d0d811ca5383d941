import { Check, Unlink, X } from 'lucide-preact';
import type { Item, Wish } from '../api/types';
import { Button } from '../kit/Button';
import { Pager, usePage } from '../kit/Pager';
import { Companions } from './Companions';
import { Evidence } from './Evidence';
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
  const { id, names } = item;
  const { decide, busy, locked } = useDecisions();
  const state = { disabled: locked, waiting: busy || !current };
  const page = usePage(names, 6, id);
  const judge = (action: 'accept' | 'reject', verb: string) => () =>
    decide([{ action, id }], `${verb}: ${namesOf(item)}.`);
  const divisible = list === 'groups' && names.length > 2;
  return (
    <>
      <div class="toolbar">
        <h2 class="spacer">{titleOf(item)}</h2>
        {list === 'review' && (
          <Button look="primary" icon={Check} {...state} onClick={judge('accept', 'Accepted')}>
            Accept
          </Button>
        )}
        <Button icon={X} {...state} onClick={judge('reject', 'Rejected')}>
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
        {list === 'review' && <Companions entry={item} />}
        <div class="sides">
          {page.items.map((name, i) => (
            <Samples key={i} scope={item} name={name} count={item.counts[page.start + i] ?? 0}>
              {divisible && (
                <Button
                  icon={Unlink}
                  title={`Take ${name} out of the group`}
                  {...state}
                  onClick={() => decide(separation(item, name), `${name} now stands apart.`)}
                />
              )}
            </Samples>
          ))}
        </div>
        <Pager page={page} />
        <Evidence {...item} />
      </div>
    </>
  );
}
