import { Link } from 'lucide-preact';
import { CopyButton } from '../kit/CopyButton';
import { useWorkspace } from '../shell/workspace';
import { toLink, type Draft } from './draft';

export function ShareButton({ draft }: { draft: Draft }) {
  const { target } = useWorkspace();
  const link = new URL(toLink(draft, target.database), location.href).href;
  return <CopyButton icon={Link} title="Copy a link to this query" text={link} />;
}
