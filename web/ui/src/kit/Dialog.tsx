import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from './Button';

interface Props {
  title: string;
  /** The text of the button that confirms. Without one, the dialog only informs. */
  action?: string;
  danger?: boolean;
  disabled?: boolean;
  onConfirm?: () => void;
  onCancel: () => void;
  children: ComponentChildren;
}

/** A question that must be answered. The focus starts on Cancel. */
export function Dialog({ title, action, danger, disabled, onConfirm, onCancel, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>('footer button')?.focus();
    return () => element?.close();
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby={heading} onCancel={onCancel}>
      <h2 id={heading}>{title}</h2>
      {children}
      <footer>
        <Button onClick={onCancel}>{action ? 'Cancel' : 'Close'}</Button>
        {action && (
          <Button look={danger ? 'danger' : 'primary'} disabled={disabled} onClick={onConfirm}>
            {action}
          </Button>
        )}
      </footer>
    </dialog>
  );
}
