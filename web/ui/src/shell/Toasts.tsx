import { X } from 'lucide-preact';
import { useEffect } from 'preact/hooks';
import { Button } from '../kit/Button';

export interface Toast {
  text: string;
  failed?: boolean;
  /** Keeps it until it is dismissed, as a failure is kept. */
  stays?: boolean;
  undo?: () => void;
}

export function Toasts({ toast, dismiss }: { toast?: Toast; dismiss: (none: undefined) => void }) {
  useEffect(() => {
    if (!toast || toast.failed || toast.stays) return;
    const timer = setTimeout(() => dismiss(undefined), 10_000);
    return () => clearTimeout(timer);
  }, [toast, dismiss]);
  const undo = () => {
    dismiss(undefined);
    toast?.undo?.();
  };
  return (
    <div class="toasts" role="status">
      {toast && (
        <div class={toast.failed ? 'toast failed' : 'toast'}>
          <span>{toast.text}</span>
          {toast.undo && (
            <Button look="quiet" onClick={undo}>
              Undo
            </Button>
          )}
          <Button icon={X} title="Dismiss" onClick={() => dismiss(undefined)} />
        </div>
      )}
    </div>
  );
}
