import type { Answer } from '../api/query';
import { plural, number } from '../kit/format';
import { inOrder, type Value } from './value';

/** How the answer through easygraph differs from the one without it, as bags of rows. */
export interface Difference {
  /** For each widened row, whether the plain answer lacks it. Absent if that cannot be known. */
  extra?: boolean[];
  /** The same for each plain row. */
  lost?: boolean[];
  /** Set if the widened answer is known to hold every plain row, so that the extra rows were only added. */
  onlyAdds: boolean;
}

function identity(value: Value): unknown {
  switch (value.$type) {
    case 'Node':
    case 'Relationship':
      return [value.$type, value._value._element_id];
    case 'List':
    case 'Path':
      return [value.$type, value._value.map(identity)];
    case 'Map':
      return inOrder(value._value).map(([key, item]) => [key, identity(item)]);
    default:
      return value;
  }
}

const keysOf = ({ rows }: Answer) => rows.map((row) => JSON.stringify(row.map(identity)));

/** Marks the rows that are left once each of the others has cancelled one equal to it. */
function beyond(rows: string[], others: string[]): boolean[] {
  const counts = new Map<string, number>();
  for (const row of others) counts.set(row, (counts.get(row) ?? 0) + 1);
  return rows.map((row) => {
    const left = counts.get(row) ?? 0;
    counts.set(row, left - 1);
    return left <= 0;
  });
}

/** A row is marked only against an answer that is whole: a capped one may hold it further on. */
export function compare(widened: Answer, plain: Answer): Difference {
  const [ours, theirs] = [keysOf(widened), keysOf(plain)];
  const unmatched = beyond(theirs, ours);
  return {
    extra: plain.capped ? undefined : beyond(ours, theirs),
    lost: widened.capped ? undefined : unmatched,
    onlyAdds: !plain.capped && !unmatched.includes(true),
  };
}

export const countMarked = (marks: boolean[] = []) => marks.filter(Boolean).length;

/** Says how many rows there are, such as "9 rows; 4 without easygraph". */
export function headline(widened: Answer, plain?: Answer): string {
  const rows = `${widened.capped ? 'First ' : ''}${plural(widened.rows.length, 'row')}`;
  return plain ? `${rows}; ${plain.capped ? 'more than ' : ''}${number(plain.rows.length)} without easygraph` : rows;
}
