import { ChevronDown, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Menu, type Option } from './Menu';

interface Props<T> {
  label: string;
  /** What the button shows; the label by default. */
  children?: ComponentChildren;
  /** Makes the button an action, such as "Add", instead of a field. */
  icon?: LucideIcon;
  /** Called while the menu is open. Undefined means that they are on their way. */
  options: () => Option<T>[] | undefined;
  /** What to say if there are no options. */
  nothing?: string;
  onOpen?: () => void;
  onPick: (value: T) => void;
}

/** A button that opens a searchable list, of any length. */
export function Picker<T>({ label, children, icon: Icon, options, nothing, onOpen, onPick }: Props<T>) {
  const button = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);
  const toggle = () => {
    if (!open) onOpen?.();
    setOpen(!open);
  };
  return (
    <>
      <button
        ref={button}
        type="button"
        class={Icon ? 'button quiet adds' : 'button picker'}
        aria-label={label}
        title={label}
        aria-haspopup="listbox"
        aria-expanded={open}
        onClick={toggle}
      >
        {Icon && <Icon size={15} aria-hidden />}
        <span>{children ?? label}</span>
        {!Icon && <ChevronDown size={14} aria-hidden />}
      </button>
      {open && button.current && (
        <Menu
          label={label}
          anchor={button.current}
          options={options()}
          nothing={nothing}
          onClose={() => setOpen(false)}
          onPick={onPick}
        />
      )}
    </>
  );
}
