import { ArrowRight } from 'lucide-preact';
import type { Concept, OwnerKind, Spelling } from '../api/types';
import { number } from '../kit/format';
import { Name } from '../kit/Name';
import { useWorkspace } from '../shell/workspace';
import { sizeOf } from './size';

const mostListed = 8;

export function ConceptRow({ kind, concept, onClick }: { kind: OwnerKind; concept: Concept; onClick: () => void }) {
  const { colourOf } = useWorkspace();
  const { name, count, spellings, narrower = [], inverse = [], repeated } = concept;
  const alone = spellings[0]?.count ?? 0;
  return (
    <button type="button" class="row concept" onClick={onClick}>
      <span class="line">
        <Name kind={kind} name={name} />
        <span class="spacer" />
        <b>{sizeOf(concept, kind)}</b>
        <ArrowRight class="go" size={16} aria-hidden />
      </span>
      {alone < count && (
        <>
          <span class="share" style={kind === 'label' ? { '--colour': colourOf(name) } : undefined}>
            <span style={{ width: `${(100 * alone) / count}%` }} />
          </span>
          <span class="muted">
            The name <code>{name}</code> alone finds {number(alone)}.
            {repeated && ' Some facts are stored twice, and a query finds each once.'}
          </span>
        </>
      )}
      {spellings.length > 1 && <Spellings title="Spellings" all={spellings} />}
      {narrower.length > 0 && <Spellings title="Includes" all={narrower} />}
      {inverse.length > 0 && <Spellings title="In reverse" all={inverse} />}
    </button>
  );
}

function Spellings({ title, all }: { title: string; all: Spelling[] }) {
  return (
    <span class="spellings">
      <small>{title}</small>
      {all.slice(0, mostListed).map(({ name, count }) => (
        <span key={name} class="tag">
          <span>{name}</span> <small>{number(count)}</small>
        </span>
      ))}
      {all.length > mostListed && <small>and {number(all.length - mostListed)} more</small>}
    </span>
  );
}
