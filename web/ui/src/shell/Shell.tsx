import { Database } from 'lucide-preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Connection } from '../api/http';
import type { Session } from '../api/types';
import { Empty } from '../kit/states';
import { recall, remember } from '../kit/storage';
import { DatabaseView } from './DatabaseView';
import { useRoute } from './route';
import { TopBar } from './TopBar';

interface Props {
  connection: Connection;
  session: Session;
  logOut?: () => void;
}

/** The frame around one database at a time. */
export function Shell({ connection, session, logOut }: Props) {
  const route = useRoute();
  const linked = route.query.get('db');
  const [wanted, setWanted] = useState(() => linked ?? recall('database'));
  useEffect(() => {
    if (linked) setWanted(linked);
  }, [linked]);

  const { databases } = session;
  const database = (databases.find((d) => d.name === wanted) ?? databases.find((d) => d.default) ?? databases[0])?.name;
  const target = useMemo(() => database && { connection, database }, [connection, database]);
  const choose = (name: string) => {
    remember('database', name);
    setWanted(name);
  };
  return (
    <div class="shell">
      <TopBar session={session} database={database} onDatabase={choose} logOut={logOut} />
      {target ? (
        <DatabaseView key={database} session={session} target={target} route={route} />
      ) : (
        <main>
          <Empty icon={Database} title="No database">
            <p>This account reaches no database that easygraph can read.</p>
          </Empty>
        </main>
      )}
    </div>
  );
}
