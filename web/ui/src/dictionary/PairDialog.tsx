import type { Entry, Scope, Spelling } from '../api/types';
import { Dialog } from '../kit/Dialog';
import { Companions } from './Companions';
import { Evidence } from './Evidence';
import { Samples } from './Samples';
import { useDecisions } from './useDecisions';
import type { Comparison } from './window';
import { namesOf } from './wording';

const badges: Record<string, string> = { 'not joined': '', suggested: 'warning' };

export const Standing = ({ of: { standing } }: { of: Comparison }) => (
  <span class={`badge ${badges[standing] ?? 'added'}`}>{standing}</span>
);

interface Props {
  scope: Scope;
  comparison: Comparison;
  stored: Spelling[];
  close: () => void;
}

/** Shows why two names are joined or not, and lets an administrator join them. */
export function PairDialog({ scope, comparison, stored, close }: Props) {
  const { decide, locked } = useDecisions();
  const { names, scores, standing, verdict } = comparison;
  const entry: Entry = { ...scope, relation: 'same', names };
  const joined = standing === 'joined';
  const join = () => {
    decide([{ action: 'add', entry }], `Joined: ${namesOf(entry)}.`);
    close();
  };
  const unweighed = joined
    ? 'joined through other names, or by a declaration'
    : 'the names alone did not make them a candidate, so their data were not compared';
  return (
    <Dialog
      title="Compare two names"
      action={joined || locked ? undefined : 'Join them'}
      onConfirm={join}
      onCancel={close}
    >
      <p>
        <Standing of={comparison} />
      </p>
      <div class="sides">
        {names.map((name) => (
          <Samples key={name} scope={scope} name={name} count={stored.find((s) => s.name === name)?.count ?? 0} />
        ))}
      </div>
      <Evidence evidence={verdict?.evidence ?? [unweighed]} values={verdict?.values} scores={scores} />
      {!joined && !locked && <Companions entry={entry} />}
    </Dialog>
  );
}
