import { useState } from 'preact/hooks';
import { asError } from '../api/http';
import type { Wish } from '../api/types';
import { sentence } from '../kit/format';
import { useWorkspace } from '../shell/workspace';

/** Makes and undoes decisions, and tells the user how that went. */
export function useDecisions() {
  const { api, locked, refresh, tell } = useWorkspace();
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
      for (const wish of wishes) made.push((await api.decide(wish)).decision.id);
      tell({ text: outcome, undo: takeBack });
    };
    void attempt(all, wishes.length > 1 ? takeBack : undefined);
  };
  return { decide, undo, busy, locked: !!locked };
}
