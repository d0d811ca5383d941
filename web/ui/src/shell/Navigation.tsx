import { Blocks, BookOpen, Network, Shapes, SquareTerminal } from 'lucide-preact';
import { useEffect } from 'preact/hooks';
import type { Session } from '../api/types';
import { number, plural } from '../kit/format';

const screens = [
  { id: '', text: 'Concepts', icon: Shapes },
  { id: 'builder', text: 'Builder', icon: Blocks },
  { id: 'editor', text: 'Editor', icon: SquareTerminal },
  { id: 'dictionary', text: 'Dictionary', icon: BookOpen },
  { id: 'ontologies', text: 'Ontologies', icon: Network },
] as const;

export function Navigation({ screen, waiting, session }: { screen: string; waiting: number; session: Session }) {
  const current = screens.find(({ id }) => id === screen) ?? screens[0];
  useEffect(() => {
    document.title = `${current.text} · easygraph`;
  }, [current]);
  return (
    <nav class="side" aria-label="Screens">
      {screens.map(({ id, text, icon: Icon }) => (
        <a key={id} href={`#/${id}`} aria-current={id === current.id ? 'page' : undefined}>
          <Icon size={18} aria-hidden />
          <span>{text}</span>
          {id === 'dictionary' && waiting > 0 && (
            <span class="count" title={`${plural(waiting, 'suggestion')} to review`}>
              {number(waiting)}
            </span>
          )}
        </a>
      ))}
      <footer>
        <p title={session.version}>easygraph {session.version}</p>
        <p>Neo4j {session.neo4jVersion}</p>
        <a href="assets/licenses.txt" target="_blank">
          Third-party licences
        </a>
      </footer>
    </nav>
  );
}
