import { useState } from 'preact/hooks';
import { getListing } from '../api/api';
import { asError } from '../api/http';
import type { Wish } from '../api/types';
import { sentence, shorten } from '../kit/format';
import { useWorkspace } from '../shell/workspace';
import { brokenUp } from './brokenUp';

/** Makes and undoes decisions, and tells the user how that went. */
export function useDecisions() {
  const { api, target, locked, refresh, tell } = useWorkspace();
  const [busy, setBusy] = useState(false);

  const attempt = async (change: () => Promise<void>, undo?: () => void) => {
    setBusy(true);
    try {
      await change();
    } catch (error) {
      tell({ text: sentence(asError(error).message), failed: true, undo });
    }
    setBusy(false);
    refresh();
  };
  const undo = (ids: string[]) =>
    void attempt(async () => {
      for (const id of ids.toReversed()) await api.undo(id);
      tell({ text: 'Undone.' });
    });
  const decide = (wishes: Wish[], outcome: string) => {
    const made: string[] = [];
    const takeBack = () => undo(made);
    const all = async () => {
      const joins = wishes.some(({ action }) => action !== 'reject');
      const before = joins ? (await api.listing()).groups : [];
      for (const wish of wishes) made.push((await api.decide(wish)).decision.id);
      const broken = joins ? brokenUp(before, (await getListing(target)).groups) : [];
      const groups = shorten(broken.map(({ names }) => names.join(' = ')).join('; '), 200);
      tell({ text: groups ? `${outcome} That broke up ${groups}.` : outcome, stays: !!groups, undo: takeBack });
    };
    void attempt(all, wishes.length > 1 ? takeBack : undefined);
  };
  return { decide, undo, busy, locked: !!locked };
}
