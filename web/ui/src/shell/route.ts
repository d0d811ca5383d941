import { useEffect, useState } from 'preact/hooks';

/** The part of the address after "#", which never reaches a server or its logs. */
export interface Route {
  screen: string;
  tab: string;
  query: URLSearchParams;
}

export function parseRoute(hash: string): Route {
  const [, screen = '', tab = '', query = ''] = /^#?\/?([^/?]*)\/?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  return { screen, tab, query: new URLSearchParams(query) };
}

export function go(path: string): void {
  location.hash = `/${path}`;
}

export function useRoute(): Route {
  const [route, setRoute] = useState(() => parseRoute(location.hash));
  useEffect(() => {
    const follow = () => setRoute(parseRoute(location.hash));
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  return route;
}
