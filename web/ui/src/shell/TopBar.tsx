import { Database, LogOut, Moon, Sun, SunMoon } from 'lucide-preact';
import { useState } from 'preact/hooks';
import type { Session } from '../api/types';
import { Button } from '../kit/Button';
import { Picker } from '../kit/Picker';
import { Brand } from './Brand';
import { applyTheme, storedTheme } from './theme';

const themes = {
  system: { icon: SunMoon, next: 'dark' },
  dark: { icon: Moon, next: 'light' },
  light: { icon: Sun, next: 'system' },
} as const;

interface Props {
  session: Session;
  database?: string;
  onDatabase: (name: string) => void;
  logOut?: () => void;
}

export function TopBar({ session, database, onDatabase, logOut }: Props) {
  const [theme, setTheme] = useState(storedTheme);
  const { icon, next } = themes[theme];
  const databases = () =>
    session.databases.map((d) => ({ value: d.name, text: d.name, hint: d.default ? 'default' : '' }));
  return (
    <header class="top">
      <Brand />
      <Picker label="Database" options={databases} onPick={onDatabase}>
        <Database size={14} aria-hidden /> {database}
      </Picker>
      <span class="spacer" />
      {session.user && <span class="user">{session.user}</span>}
      <Button
        icon={icon}
        title={`Theme: ${theme}. Change to ${next}`}
        onClick={() => {
          applyTheme(next);
          setTheme(next);
        }}
      />
      {logOut && <Button icon={LogOut} title="Log out" onClick={logOut} />}
    </header>
  );
}
