import { useCallback, useEffect, useState } from 'preact/hooks';
import { getStatus, type Target } from '../api/api';
import { asError } from '../api/http';
import type { Status } from '../api/types';

const soon = 1000;
const later = 10_000;
/** How many checks come soon after a change, which the scan may be slow to see. */
const eagerChecks = 5;

/** Follows a database's status. changes counts the calls of refresh. */
export function useStatus(target: Target) {
  const [state, setState] = useState<{ status?: Status; error?: Error }>({});
  const [changes, setChanges] = useState(0);
  useEffect(() => {
    const controller = new AbortController();
    let timer = 0;
    let eager = changes > 0 ? eagerChecks : 0;
    const check = async (first: boolean) => {
      let settled = true;
      try {
        if (first || !document.hidden) {
          const status = await getStatus(target, controller.signal);
          settled = status.ready;
          setState({ status });
        }
      } catch (error) {
        if (controller.signal.aborted) return;
        setState(({ status }) => ({ status, error: asError(error) }));
      }
      timer = setTimeout(() => void check(false), eager-- > 0 || !settled ? soon : later);
    };
    void check(true);
    return () => {
      controller.abort();
      clearTimeout(timer);
    };
  }, [target, changes]);
  const refresh = useCallback(() => setChanges((count) => count + 1), []);
  return { ...state, changes, refresh };
}
