import { Check, Copy, type LucideIcon } from 'lucide-preact';
import { useEffect, useState } from 'preact/hooks';
import { Button } from './Button';
import { copy } from './transfer';

export function CopyButton({ text, title, icon = Copy }: { text: string; title: string; icon?: LucideIcon }) {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), 1500);
    return () => clearTimeout(timer);
  }, [copied]);
  return (
    <Button
      icon={copied ? Check : icon}
      title={copied ? 'Copied' : title}
      onClick={() => void copy(text).then(setCopied)}
    />
  );
}
