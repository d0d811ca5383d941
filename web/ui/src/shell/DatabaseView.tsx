import { useCallback, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Api, type Target } from '../api/api';
import { ApiError } from '../api/http';
import type { Session, Status } from '../api/types';
import { sentence } from '../kit/format';
import { Banner, Failure, Loading } from '../kit/states';
import { useLoad } from '../kit/useLoad';
import { colouring } from './colours';
import { Navigation } from './Navigation';
import type { Route } from './route';
import { Screens } from './Screens';
import { Toasts, type Toast } from './Toasts';
import { useStatus } from './useStatus';
import { whyLocked, WorkspaceContext } from './workspace';

/** Loads one database's concepts, keeps them current, and shows its screens. */
export function DatabaseView({ session, target, route }: { session: Session; target: Target; route: Route }) {
  const { status, error, changes, refresh } = useStatus(target);
  const revision = status && `${status.revision}.${changes}`;
  const api = useMemo(() => new Api(target, revision ?? ''), [target, revision]);
  // Asking for the concepts is also what starts a database's first scan.
  const loaded = useLoad(useCallback(() => (api.revision ? api.overview() : Promise.resolve(undefined)), [api]));
  const overview = loaded.data;
  const colourOf = useMemo(() => colouring(overview?.labels ?? []), [overview]);
  const [toast, tell] = useState<Toast>();
  const workspace = useMemo(
    () =>
      status &&
      overview && {
        session,
        target,
        api,
        status,
        overview,
        colourOf,
        locked: whyLocked(session),
        changes,
        refresh,
        tell,
      },
    [session, target, api, status, overview, colourOf, changes, refresh],
  );

  const main = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    main.current?.scrollTo(0, 0);
  }, [route.screen]);

  const stillScanning = loaded.error instanceof ApiError && loaded.error.code.endsWith('.NotReady');
  const failure = error ?? (stillScanning ? undefined : loaded.error);
  return (
    <>
      <Navigation screen={route.screen} waiting={status?.suggestions ?? 0} session={session} />
      <main ref={main}>
        {failure && <Failure error={failure} retry={refresh} />}
        {status?.error && <Banner tone="warning">The dictionary may be out of date. {sentence(status.error)}</Banner>}
        {workspace ? (
          <WorkspaceContext.Provider value={workspace}>
            <Screens route={route} />
          </WorkspaceContext.Provider>
        ) : (
          !failure && <FirstScan status={status} />
        )}
      </main>
      <Toasts toast={toast} dismiss={tell} />
    </>
  );
}

function FirstScan({ status }: { status?: Status }) {
  if (!status || status.ready) return <Loading />;
  const { scanning } = status;
  return (
    <Loading text={`Reading the graph for the first time${scanning ? `: ${scanning.step}` : ''}…`}>
      {scanning && scanning.total > 0 && <progress aria-label="Scan" value={scanning.done} max={scanning.total} />}
    </Loading>
  );
}
