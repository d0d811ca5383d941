import { Gauge } from 'lucide-preact';
import type { Advice } from '../api/types';
import { Code } from '../editor/Code';
import { CopyButton } from '../kit/CopyButton';
import { plural } from '../kit/format';
import { Pager, usePage } from '../kit/Pager';
import { Await, Empty } from '../kit/states';
import { useLoad } from '../kit/useLoad';
import { useWorkspace } from '../shell/workspace';

export function AdviceList({ advice }: { advice: Advice[] }) {
  const page = usePage(advice, 50);
  return (
    <div class="advice">
      {page.items.map(({ statement, reason, saves }) => (
        <figure key={statement}>
          <figcaption class="line">
            <span class="spacer">
              {reason}. Saves reading {plural(saves, 'element')} in each lookup.
            </span>
            <CopyButton title="Copy the statement" text={statement} />
          </figcaption>
          <Code text={statement} />
        </figure>
      ))}
      <Pager page={page} />
    </div>
  );
}

export function IndexAdvice() {
  const loaded = useLoad(useWorkspace().api.advice);
  return (
    <Await loaded={loaded}>
      {({ advice }) =>
        advice.length ? (
          <section class="card detail scroll" aria-label="Index advice">
            <p>A widened lookup can seek only the spellings that have an index. easygraph never creates one itself.</p>
            <AdviceList advice={advice} />
          </section>
        ) : (
          <Empty icon={Gauge} title="No index is missing">
            <p>If one spelling has an index and another lacks it, the statement that adds it appears here.</p>
          </Empty>
        )
      }
    </Await>
  );
}
