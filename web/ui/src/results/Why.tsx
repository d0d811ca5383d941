import { useCallback, useMemo, useState } from 'preact/hooks';
import { explain } from '../api/api';
import type { Explanation } from '../api/types';
import { AdviceList } from '../dictionary/AdviceList';
import { Code } from '../editor/Code';
import type { Draft } from '../editor/draft';
import type { Syntax } from '../editor/languages';
import { quote } from '../editor/words';
import { CopyButton } from '../kit/CopyButton';
import { sentence } from '../kit/format';
import { Await } from '../kit/states';
import { useLoad } from '../kit/useLoad';
import { useWorkspace } from '../shell/workspace';
import { AddedNames } from './AddedNames';

function Version(props: { title: string; text: string; language?: Syntax; marked?: Set<string> }) {
  return (
    <figure>
      <figcaption class="line">
        <span class="spacer">{props.title}</span>
        <CopyButton title={`Copy: ${props.title}`} text={props.text} />
      </figcaption>
      <Code {...props} />
    </figure>
  );
}

export function Why({ draft, explanation }: { draft: Draft; explanation: Explanation }) {
  const { statement, status, names, plans, advice, cypher, parameters, write, observe } = explanation;
  const added = useMemo(
    () => new Set(write ? [] : names.flatMap(({ name, added }) => (added === name ? [] : [added, quote(added, true)]))),
    [names, write],
  );
  const [paper, setPaper] = useState(false);
  const sent = observe
    ? 'What Neo4j would get'
    : status === 'rewritten'
      ? 'Sent to Neo4j'
      : 'Sent to Neo4j, not widened';
  return (
    <div class="why scroll" tabIndex={0}>
      <div class="versions">
        <Version title="As written" text={draft.text} language={draft.language} />
        {cypher !== undefined && cypher !== statement && <Version title="As Cypher" text={cypher} />}
        <Version title={sent} text={statement} marked={added} />
        {parameters && <Version title="Parameters" text={parameters} language="json" />}
      </div>
      {names.length > 0 && (
        <section>
          <h3>{write ? 'Spellings that this write misses' : 'Names added'}</h3>
          <AddedNames names={names} />
        </section>
      )}
      {advice.length > 0 && (
        <section>
          <h3>Index advice</h3>
          <AdviceList advice={advice} />
        </section>
      )}
      {plans.map(({ before, after, rules }, i) => (
        <section key={i}>
          <h3>Algebra{plans.length > 1 && `, part ${i + 1}`}</h3>
          <div class="versions">
            {Object.entries({ Before: before, After: after }).map(([title, text]) => (
              <figure key={title}>
                <figcaption>{title}</figcaption>
                <pre class="code">{text}</pre>
              </figure>
            ))}
          </div>
          <ul class="rules">
            {rules?.map(({ rule, reason }, j) => (
              <li key={j}>
                <span class="badge">{rule}</span> {reason}
              </li>
            ))}
          </ul>
        </section>
      ))}
      {status === 'rewritten' && draft.language === 'cypher' && (
        <details onToggle={(event) => setPaper(event.currentTarget.open)}>
          <summary>As a union with one branch for each combination of spellings</summary>
          {paper && <PaperForm text={draft.text} />}
        </details>
      )}
    </div>
  );
}

function PaperForm({ text }: { text: string }) {
  const { target } = useWorkspace();
  const loaded = useLoad(
    useCallback((signal: AbortSignal) => explain(target, text, 'cypher', signal, true), [target, text]),
  );
  return (
    <Await loaded={loaded}>
      {({ paper, paperError = '' }) =>
        paper ? (
          <Version title="The form of El Malki et al." text={paper} />
        ) : (
          <p class="muted">{sentence(paperError)}</p>
        )
      }
    </Await>
  );
}
