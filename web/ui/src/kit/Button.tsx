import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren } from 'preact';

interface Props {
  icon?: LucideIcon;
  /** Names a button that shows only its icon, or explains one that has text. */
  title?: string;
  look?: 'primary' | 'danger' | 'quiet';
  disabled?: boolean;
  pressed?: boolean;
  submit?: boolean;
  onClick?: () => void;
  children?: ComponentChildren;
}

export function Button({ icon: Icon, title, look, disabled, pressed, submit, onClick, children }: Props) {
  return (
    <button
      type={submit ? 'submit' : 'button'}
      class={children ? `button ${look ?? ''}` : `button icon ${look ?? 'quiet'}`}
      title={title}
      aria-label={children ? undefined : title}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={onClick}
    >
      {Icon && <Icon size={16} aria-hidden />}
      {children}
    </button>
  );
}
