import { CircleCheck, SearchX } from 'lucide-preact';
import type { Answer } from '../api/query';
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

export function Table({ answer, marks, mark }: { answer: Answer; marks?: boolean[]; mark: keyof typeof signs }) {
  const page = usePage(answer.rows, 100);
  if (answer.columns.length === 0 && answer.rows.length === 0) return <Empty icon={CircleCheck} title="Done" />;
  if (answer.rows.length === 0) {
    return <Empty icon={SearchX} title={answer.capped ? 'The first row is too large to show' : 'No rows'} />;
  }
  const { sign, title } = signs[mark];
  const numeric = answer.columns.map((_, c) => {
    const values = page.items.flatMap((row) => row[c] ?? []).filter(({ $type }) => $type !== 'Null');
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
            {page.items.map((row, i) => {
              const marked = marks?.[page.start + i];
              return (
                <tr key={i} class={marked ? mark : undefined}>
                  <th class="gutter" scope="row" title={marked ? title : undefined}>
                    {marked && (
                      <b role="img" aria-label={title}>
                        {sign}
                      </b>
                    )}
                    {number(page.start + i + 1)}
                  </th>
                  {row.map((value, c) => (
                    <td key={c} class={numeric[c]}>
                      <Cell value={value} />
                    </td>
                  ))}
                  <td class="filler" />
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <Pager page={page} />
    </>
  );
}
