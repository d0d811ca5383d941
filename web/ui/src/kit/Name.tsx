import type { Kind } from '../api/types';
import { useWorkspace } from '../shell/workspace';

/** A label, type or key. All spellings of a label have their concept's colour. */
export function Name({ kind, name }: { kind: Kind; name: string }) {
  const { colourOf } = useWorkspace();
  const anything = kind === 'label' ? 'any node' : 'any relationship';
  return (
    <span class={`name ${kind}`} style={kind === 'label' ? { '--colour': colourOf(name) } : undefined} title={name}>
      {name || <i>{anything}</i>}
    </span>
  );
}
