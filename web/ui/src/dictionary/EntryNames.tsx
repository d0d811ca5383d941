import { Fragment } from 'preact';
import type { Entry } from '../api/types';
import { number } from '../kit/format';
import { Name } from '../kit/Name';
import { signOf } from './wording';

const mostListed = 6;

export function EntryNames({ entry }: { entry: Entry }) {
  const { kind, names } = entry;
  return (
    <span class="line wrap names">
      {names.slice(0, mostListed).map((name, i) => (
        <Fragment key={i}>
          {i > 0 && signOf(entry) && <span class="muted">{signOf(entry)}</span>}
          <Name kind={kind} name={name} />
        </Fragment>
      ))}
      {names.length > mostListed && <small>and {number(names.length - mostListed)} more</small>}
    </span>
  );
}
