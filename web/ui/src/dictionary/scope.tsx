import { useCallback } from 'preact/hooks';
import type { Concept, OwnerKind, Scope, Spelling } from '../api/types';
import { Picker } from '../kit/Picker';
import { useLoad } from '../kit/useLoad';
import { useWorkspace } from '../shell/workspace';

// A scope is a set of names that can be compared: the labels, the types, or the keys of one of them.

const title = ({ kind, of = '' }: Scope) =>
  ({ label: 'Labels', type: 'Relationship types', key: `Keys of ${of}` })[kind];

export function ScopePicker({ scope, onPick }: { scope: Scope; onPick: (scope: Scope) => void }) {
  const { labels, types } = useWorkspace().overview;
  const keysOf = (concepts: Concept[], ofKind: OwnerKind) =>
    concepts
      .filter(({ spellings }) => spellings[0]?.count)
      .map(({ name }): Scope => ({ kind: 'key', of: name, ofKind }));
  const scopes = (): Scope[] => [
    { kind: 'label' },
    { kind: 'type' },
    ...keysOf(labels, 'label'),
    ...keysOf(types, 'type'),
  ];
  return (
    <Picker
      label="Which names"
      options={() => scopes().map((value) => ({ value, text: title(value), hint: value.ofKind }))}
      onPick={onPick}
    >
      {title(scope)}
    </Picker>
  );
}

export interface Groups {
  scope: Scope;
  /** The stored names, with those that are joined in one list. */
  groups: Spelling[][];
}

export function useGroups(scope: Scope) {
  const { api } = useWorkspace();
  const load = useCallback(async (): Promise<Groups> => {
    const { kind, of = '', ofKind = 'label' } = scope;
    const concepts = kind === 'key' ? (await api.detail(ofKind, of)).keys : (await api.overview())[`${kind}s`];
    const groups = concepts.map(({ spellings }) => spellings.filter(({ count }) => count > 0));
    return { scope, groups: groups.filter((group) => group.length > 0) };
  }, [api, scope]);
  return useLoad(load);
}
