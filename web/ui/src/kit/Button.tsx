import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren } from 'preact';

interface Props {
  icon?: LucideIcon;
  /** Names a button that shows only its icon, or explains one that has text. */
  title?: string;
  look?: 'primary' | 'danger' | 'quiet';
  disabled?: boolean;
  /**
   * Marks a button that acts on whatever is in view next. While it waits it keeps the
   * focus, and neither a double click nor a held key makes it act twice.
   */
  waiting?: boolean;
  small?: boolean;
  pressed?: boolean;
  submit?: boolean;
  onClick?: () => void;
  children?: ComponentChildren;
}

export function Button({
  icon: Icon,
  title,
  look,
  disabled,
  waiting,
  small,
  pressed,
  submit,
  onClick,
  children,
}: Props) {
  const once = waiting !== undefined;
  return (
    <button
      type={submit ? 'submit' : 'button'}
      class={children ? `button ${look ?? ''} ${small ? 'small' : ''}` : `button icon ${look ?? 'quiet'}`}
      title={title}
      aria-label={children ? undefined : title}
      aria-pressed={pressed}
      disabled={disabled}
      aria-disabled={waiting}
      onKeyDown={(event) => {
        if (once && event.repeat && event.key === 'Enter') event.preventDefault();
      }}
      onClick={(event) => {
        if (!waiting && !(once && event.detail > 1)) onClick?.();
      }}
    >
      {Icon && <Icon size={16} aria-hidden />}
      {children}
    </button>
  );
}
