import type { Explanation } from '../api/types';
import { Name } from '../kit/Name';
import { Pager, usePage } from '../kit/Pager';

export function AddedNames({ names }: { names: Explanation['names'] }) {
  const page = usePage(names, 50);
  return (
    <div class="framed">
      <table class="data plain">
        <thead>
          <tr>
            <th scope="col">Asked for</th>
            <th scope="col">Other name</th>
            <th scope="col">Source</th>
            <th scope="col">Evidence</th>
          </tr>
        </thead>
        <tbody>
          {page.items.map(({ kind, name, added, of, source, evidence }, i) => (
            <tr key={i}>
              <td>
                <Name kind={kind} name={name} /> {of && <small>of {of}</small>}
              </td>
              <td>
                <Name kind={kind} name={added} />
              </td>
              <td class="tight">{source}</td>
              <td class="wide">
                {evidence?.map((line, j) => (
                  <p key={j}>{line}</p>
                ))}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <Pager page={page} />
    </div>
  );
}
