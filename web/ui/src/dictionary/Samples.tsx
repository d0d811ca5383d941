import type { ComponentChildren } from 'preact';
import { useCallback } from 'preact/hooks';
import { sampleElements, sampleValues } from '../api/samples';
import type { Scope } from '../api/types';
import { plural, shorten } from '../kit/format';
import { Name } from '../kit/Name';
import { useLoad } from '../kit/useLoad';
import { captionOf, toText, type Value } from '../results/value';
import { useWorkspace } from '../shell/workspace';

const most = 6;
/** Passing over an entry with the arrow keys should cost Neo4j nothing. */
const pause = 150;

const brief = (value: Value) => shorten(value.$type === 'Node' ? captionOf(value) || '()' : toText(value), 80);

/** One name of an entry, with some of what is stored under exactly that name. */
export function Samples(props: { scope: Scope; name: string; count: number; children?: ComponentChildren }) {
  const {
    scope: { kind, of, ofKind = 'label' },
    name,
    count,
    children,
  } = props;
  const { target, overview } = useWorkspace();
  const owner = overview[ofKind === 'label' ? 'labels' : 'types'].find(({ spellings }) =>
    spellings.some((s) => s.name === of),
  );
  const owners = JSON.stringify([...(owner?.spellings ?? []), ...(owner?.narrower ?? [])].map((s) => s.name).sort());
  const load = useCallback(
    async (signal: AbortSignal) => {
      if (count === 0) return [];
      await new Promise((resolve) => setTimeout(resolve, pause));
      if (kind !== 'key')
        return (await sampleElements(target, kind, name, most, signal)).map((row) => row.map(brief).join(' → '));
      const wanted = { kind: ofKind, owners: JSON.parse(owners) as string[], key: name, widen: false, most };
      return (await sampleValues(target, wanted, signal)).map(brief);
    },
    [target, kind, ofKind, owners, name, count],
  );
  const { data, error } = useLoad(load);
  return (
    <div class="samples">
      <header class="line">
        <div class="spacer">
          <Name kind={kind} name={name} />
          <small>
            {plural(count, kind === 'type' || (kind === 'key' && ofKind === 'type') ? 'relationship' : 'node')}
          </small>
        </div>
        {children}
      </header>
      <ul aria-label={`Samples of ${name}`} aria-busy={!data && !error}>
        {data?.map((text, i) => (
          <li key={i}>{text}</li>
        ))}
        {!data?.length && <li class="muted">{error?.message ?? (data ? 'Nothing to show' : 'Loading…')}</li>}
      </ul>
    </div>
  );
}
