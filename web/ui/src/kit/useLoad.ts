import { useEffect, useState } from 'preact/hooks';
import { asError } from '../api/http';

export interface Loaded<T> {
  /** The last result. It stays while the next one loads. */
  data?: T;
  error?: Error;
  /** Whether data or error comes from the present load function. */
  current: boolean;
  retry: () => void;
}

/** Calls load whenever it changes, so it must be memoised. */
export function useLoad<T>(load: (signal: AbortSignal) => Promise<T>): Loaded<T> {
  const [outcome, setOutcome] = useState<{ data?: T; error?: Error; from?: unknown }>({});
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    load(signal).then(
      (data) => {
        if (!signal.aborted) setOutcome({ data, from: load });
      },
      (error: unknown) => {
        if (!signal.aborted) setOutcome(({ data }) => ({ data, error: asError(error), from: load }));
      },
    );
    return () => controller.abort();
  }, [load, attempt]);
  const current = outcome.from === load;
  const retry = () => {
    setOutcome(({ data }) => ({ data }));
    setAttempt(attempt + 1);
  };
  return { data: outcome.data, error: current ? outcome.error : undefined, current, retry };
}
