import { useMemo } from 'preact/hooks';
import type { Entry } from '../api/types';
import { number, shorten } from '../kit/format';
import { Banner } from '../kit/states';
import { useGroups } from './scope';

/** Warns that joining or relating two names does so for all their other spellings too. */
export function Companions({ entry: { relation, kind, of, ofKind, names } }: { entry: Entry }) {
  const scope = useMemo(() => ({ kind, of, ofKind }), [kind, of, ofKind]);
  const { data } = useGroups(scope);
  if (data?.scope !== scope || !['same', 'narrower', 'inverse'].includes(relation)) return null;
  const others = data.groups
    .filter((group) => group.some(({ name }) => names.includes(name)))
    .flat()
    .filter(({ name }) => !names.includes(name));
  if (others.length === 0) return null;
  const list = others.map(({ name, count }) => `${name} (${number(count)})`).join(', ');
  return <Banner tone="info">Already joined to these, and so affected too: {shorten(list, 400)}.</Banner>;
}
