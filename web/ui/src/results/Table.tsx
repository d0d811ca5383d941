import { CircleCheck, SearchX } from 'lucide-preact';
import { useMemo, useState } from 'preact/hooks';
import type { Answer } from '../api/query';
import { Checkbox } from '../kit/fields';
import { number } from '../kit/format';
import { Pager, usePage } from '../kit/Pager';
import { Empty } from '../kit/states';
import { Cell } from './Cell';
import { isNumber } from './value';

const signs = {
  added: { sign: '+', title: 'Added by easygraph' },
  differs: { sign: '≠', title: 'Not in the answer without easygraph' },
  lost: { sign: '−', title: 'Not in the answer through easygraph' },
};

/** Among so few, the marked rows need no search. */
const fewRows = 10;

export function Table({ answer, marks, mark }: { answer: Answer; marks?: boolean[]; mark: keyof typeof signs }) {
  const [onlyMarked, setOnlyMarked] = useState(false);
  const all = useMemo(() => answer.rows.map((row, at) => ({ row, at })), [answer]);
  const marked = useMemo(() => all.filter(({ at }) => marks?.[at]), [all, marks]);
  const page = usePage(onlyMarked ? marked : all, 100, onlyMarked);
  if (answer.columns.length === 0 && answer.rows.length === 0) return <Empty icon={CircleCheck} title="Done" />;
  if (answer.rows.length === 0) {
    return <Empty icon={SearchX} title={answer.capped ? 'The first row is too large to show' : 'No rows'} />;
  }
  const { sign, title } = signs[mark];
  const numeric = answer.columns.map((_, c) => {
    const values = page.items.flatMap(({ row }) => row[c] ?? []).filter(({ $type }) => $type !== 'Null');
    return values.length > 0 && values.every(isNumber) ? 'numeric' : undefined;
  });
  return (
    <>
      <div key={page.start} class="scroll" tabIndex={0} role="group" aria-label="Rows">
        <table class="data">
          <thead>
            <tr>
              <th class="gutter" scope="col" aria-label="Row" />
              {answer.columns.map((name, c) => (
                <th key={name} scope="col" class={numeric[c]}>
                  {name}
                </th>
              ))}
              <td class="filler" />
            </tr>
          </thead>
          <tbody>
            {page.items.map(({ row, at }) => (
              <tr key={at} class={marks?.[at] ? mark : undefined}>
                <th class="gutter" scope="row" title={marks?.[at] ? title : undefined}>
                  {marks?.[at] && (
                    <b role="img" aria-label={title}>
                      {sign}
                    </b>
                  )}
                  {number(at + 1)}
                </th>
                {row.map((value, c) => (
                  <td key={c} class={numeric[c]}>
                    <Cell value={value} />
                  </td>
                ))}
                <td class="filler" />
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Pager page={page}>
        {all.length > fewRows && marked.length > 0 && marked.length < all.length && (
          <Checkbox checked={onlyMarked} onChange={setOnlyMarked}>
            Only the marked rows
          </Checkbox>
        )}
      </Pager>
    </>
  );
}
