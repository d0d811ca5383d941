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
  /** A line under the options. */
  note?: string;
  /** Gets the search as it is typed, and undefined once the menu closes. */
  onSearch?: (search: string | undefined) => void;
  onPick: (value: T) => void;
}

/** A button that opens a searchable list, of any length. */
export function Picker<T>({ label, children, icon: Icon, options, nothing, note, onSearch, onPick }: Props<T>) {
  const button = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);
  const show = (shown: boolean) => {
    onSearch?.(shown ? '' : undefined);
    setOpen(shown);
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
        onClick={() => show(!open)}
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
          note={note}
          onSearch={onSearch}
          onClose={() => show(false)}
          onPick={onPick}
        />
      )}
    </>
  );
}
