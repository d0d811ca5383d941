import type { Concept, Overview, OwnerKind } from '../api/types';
import { plural } from '../kit/format';

/** Says how much a query for a concept finds, no more exactly than the scan knows it. */
export function sizeOf({ count, implied, repeated }: Concept, kind: OwnerKind): string {
  const size = plural(count, kind === 'label' ? 'node' : 'relationship');
  if (count === 0) return 'implied by an axiom';
  if (implied) return repeated ? `${size} stored` : `${size} or more`;
  return repeated ? `up to ${size}` : size;
}

/** Where all nodes share one label, the relationships say what the graph is about. */
export const tellingKind = ({ labels, types }: Overview): OwnerKind =>
  labels.length < 2 && types.length > 1 ? 'type' : 'label';
