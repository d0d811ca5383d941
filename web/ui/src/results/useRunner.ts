import { useCallback, useEffect, useRef, useState } from 'preact/hooks';
import type { Draft } from '../editor/draft';
import { useWorkspace } from '../shell/workspace';
import { read, write, type Run } from './run';

export const caps = [1000, 10_000, 100_000] as const;

export interface Runner {
  run?: Run;
  start: (draft: Draft, cap?: number) => void;
  /** Lets the run that is asking write. */
  confirm: () => void;
  cancel: () => void;
  clear: () => void;
}

let lastId = 0;

/** Keeps one run at a time. A new one ends a read, but never a write that is under way. */
export function useRunner(): Runner {
  const { target, changes, refresh, tell } = useWorkspace();
  const [run, setRun] = useState<Run>();
  const active = useRef<{ controller: AbortController; writing: boolean }>(null);

  const clear = useCallback(() => {
    if (active.current?.writing) return;
    active.current?.controller.abort();
    setRun(undefined);
  }, []);
  useEffect(() => {
    addEventListener('pagehide', clear);
    return () => {
      removeEventListener('pagehide', clear);
      clear();
    };
  }, [clear]);

  const launch = async (next: Run) => {
    if (active.current?.writing) {
      tell({ text: 'A write is still running. Wait for it, or cancel it.' });
      return;
    }
    clear();
    const own = { controller: new AbortController(), writing: !!next.write };
    active.current = own;
    setRun(next);
    const report = (change: Partial<Run>) => setRun((old) => (old?.id === next.id ? { ...old, ...change } : old));
    await (next.write ? write : read)(target, next, own.controller.signal, report);
    own.writing = false;
    if (next.write) refresh();
  };
  return {
    run,
    start: (draft, cap = caps[0]) => void launch({ id: ++lastId, draft, cap, changes, phase: 'running' }),
    confirm: () => {
      if (run?.phase === 'asking') void launch({ ...run, phase: 'running', write: true });
    },
    cancel: () => active.current?.controller.abort(),
    clear,
  };
}
