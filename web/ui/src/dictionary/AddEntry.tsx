import { useState } from 'preact/hooks';
import type { Entry, Scope } from '../api/types';
import { Dialog } from '../kit/Dialog';
import { Select } from '../kit/fields';
import { number } from '../kit/format';
import { Picker } from '../kit/Picker';
import { tellingKind } from '../overview/size';
import { useWorkspace } from '../shell/workspace';
import { Companions } from './Companions';
import { ScopePicker, useGroups } from './scope';
import { useDecisions } from './useDecisions';
import { effectOf, namesOf } from './wording';

const relations = [
  ['same', 'is the same as'],
  ['different', 'is different from'],
  ['narrower', 'is narrower than'],
  ['inverse', 'is the inverse of'],
] as const;

export function AddEntry({ close }: { close: () => void }) {
  const { overview } = useWorkspace();
  const { decide } = useDecisions();
  const [scope, setScope] = useState<Scope>({ kind: tellingKind(overview) });
  const [relation, setRelation] = useState('same');
  const [names, setNames] = useState(['', '']);
  const { data, current, error } = useGroups(scope);
  const entry: Entry = { ...scope, relation, names };
  const whole = !names.includes('') && (names[0] !== names[1] || relation === 'inverse');

  const options = () =>
    error
      ? []
      : current
        ? data?.groups.flat().map(({ name, count }) => ({ value: name, text: name, hint: number(count) }))
        : undefined;
  const namePicker = (at: number, label: string) => (
    <Picker label={label} options={options} nothing={error?.message} onPick={(name) => setNames(names.with(at, name))}>
      {names[at] === '' ? label : names[at]}
    </Picker>
  );
  const changeScope = (chosen: Scope) => {
    setScope(chosen);
    setRelation('same');
    setNames(['', '']);
  };
  const add = () => {
    decide([{ action: 'add', entry }], `Added: ${namesOf(entry)}.`);
    close();
  };
  return (
    <Dialog title="Add an entry" action="Add" disabled={!whole} onConfirm={add} onCancel={close}>
      <div class="line">
        Among <ScopePicker scope={scope} onPick={changeScope} />
      </div>
      <div class="line wrap">
        {namePicker(0, 'First name')}
        <Select
          label="Relation"
          value={relation}
          options={relations.slice(0, scope.kind === 'type' ? 4 : 3)}
          onChange={setRelation}
        />
        {namePicker(1, 'Second name')}
      </div>
      <p class="muted">
        {(whole && effectOf(entry)) || 'The entry applies to every query at once, and can be undone.'}
      </p>
      {whole && <Companions entry={entry} />}
    </Dialog>
  );
}
