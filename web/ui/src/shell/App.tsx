import { useErrorBoundary, useState } from 'preact/hooks';
import { getSession, needsLogin } from '../api/api';
import { asError, type Connection } from '../api/http';
import type { Session } from '../api/types';
import { Failure, Loading } from '../kit/states';
import { useLoad } from '../kit/useLoad';
import { Login } from './Login';
import { Shell } from './Shell';

interface Entered {
  connection: Connection;
  session: Session;
}

/** Returns the session that needs no login, or null if Neo4j wants one. */
async function openSession(): Promise<Entered | null> {
  const connection = {};
  return (await needsLogin()) ? null : { connection, session: await getSession(connection) };
}

export function App() {
  const open = useLoad(openSession);
  const [entered, setEntered] = useState<Entered>();
  const [expired, setExpired] = useState(false);
  const [fault, recover] = useErrorBoundary() as [unknown, () => void];

  const logIn = async (authorization: string) => {
    const session = await getSession({ authorization });
    const onRefused = () => {
      setExpired(true);
      setEntered(undefined);
    };
    setExpired(false);
    setEntered({ connection: { authorization, onRefused }, session });
  };

  const current = entered ?? open.data;
  if (current && !fault) return <Shell {...current} logOut={entered && (() => setEntered(undefined))} />;
  return (
    <main class="gate">
      {fault ? (
        <Failure error={new Error(`The page failed: ${asError(fault).message}`)} retry={recover} />
      ) : open.error ? (
        <Failure error={open.error} retry={open.retry} />
      ) : current === null ? (
        <Login expired={expired} logIn={logIn} />
      ) : (
        <Loading />
      )}
    </main>
  );
}
