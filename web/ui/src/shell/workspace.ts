import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Api, Target } from '../api/api';
import type { Overview, Session, Status } from '../api/types';
import type { Toast } from './Toasts';

/** What every screen knows about the chosen database. */
export interface Workspace {
  session: Session;
  target: Target;
  api: Api;
  status: Status;
  overview: Overview;
  colourOf: (label: string) => string;
  /** Why this user may not change the dictionary here, if they may not. */
  locked?: string;
  /** Counts the changes made from this page. */
  changes: number;
  /** Loads everything again, after a change. */
  refresh: () => void;
  tell: (toast: Toast) => void;
}

export const WorkspaceContext = createContext<Workspace | undefined>(undefined);

export function useWorkspace(): Workspace {
  const workspace = useContext(WorkspaceContext);
  if (!workspace) throw new Error('a screen was shown outside a workspace');
  return workspace;
}

export function whyLocked({ readOnly, administrator, authentication, user }: Session): string | undefined {
  if (readOnly) return 'This easygraph runs with --read-only, so nothing can be changed here.';
  if (administrator) return undefined;
  return authentication
    ? `Only administrators can make changes. To become one, have ${user} listed under administrators in easygraph's configuration.`
    : "Changes are accepted only from easygraph's own machine, unless api.remote_changes is set.";
}
