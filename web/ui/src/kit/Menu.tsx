import type { ComponentChildren } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { number } from './format';
import { bestFirst } from './search';

export interface Option<T> {
  value: T;
  text: string;
  /** Shown in place of the text. */
  content?: ComponentChildren;
  hint?: string;
  /** The part of the text that a search is most likely for. */
  name?: string;
  /** Its other spellings, under which a search finds it too. */
  also?: string[];
}

interface Props<T> {
  label: string;
  anchor: HTMLElement;
  options: Option<T>[] | undefined;
  nothing?: string;
  note?: string;
  onSearch?: (search: string) => void;
  onPick: (value: T) => void;
  onClose: () => void;
}

const mostShown = 100;
const margin = 8;

function placeBeside(anchor: HTMLElement) {
  const box = anchor.getBoundingClientRect();
  const width = Math.min(360, innerWidth - 2 * margin);
  const below = innerHeight - box.bottom;
  const down = below >= 260 || below >= box.top;
  return {
    width: `${width}px`,
    left: `${Math.max(margin, Math.min(box.left, innerWidth - width - margin))}px`,
    maxHeight: `${Math.min(380, (down ? below : box.top) - 2 * margin)}px`,
    ...(down ? { top: `${box.bottom + 4}px` } : { bottom: `${innerHeight - box.top + 4}px` }),
  };
}

/** The open list of a Picker. */
export function Menu<T>(props: Props<T>) {
  const { label, anchor, options, nothing = 'Nothing to choose', note, onSearch, onPick, onClose } = props;
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);
  const [search, setSearch] = useState('');
  const [active, setActive] = useState(0);
  const [place, setPlace] = useState(() => placeBeside(anchor));
  const found = bestFirst(options ?? [], search, ({ text, name = text, also = [] }) => [name, text, ...also]);
  const shown = found.slice(0, mostShown);

  useLayoutEffect(() => menu.current?.querySelector('input')?.focus({ preventScroll: true }), []);
  useLayoutEffect(() => {
    menu.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }, [active]);
  useEffect(() => {
    const listening = new AbortController();
    const how = { capture: true, signal: listening.signal };
    const follow = () => setPlace(placeBeside(anchor));
    const closeIfOutside = ({ target }: Event) => {
      if (![menu.current, anchor].some((element) => element?.contains(target as Node))) onClose();
    };
    addEventListener('pointerdown', closeIfOutside, how);
    addEventListener('scroll', follow, how);
    addEventListener('resize', follow, how);
    return () => listening.abort();
  }, [anchor, onClose]);

  const leave = (option?: Option<T>) => {
    anchor.focus();
    onClose();
    if (option) onPick(option.value);
  };
  const keys: Record<string, () => void> = {
    ArrowDown: () => setActive(Math.max(0, Math.min(active + 1, shown.length - 1))),
    ArrowUp: () => setActive(Math.max(active - 1, 0)),
    Enter: () => leave(shown[active]),
    Escape: leave,
    Tab: leave,
  };
  return (
    <div ref={menu} class="menu" style={place}>
      <input
        role="combobox"
        aria-label={`Search: ${label}`}
        aria-expanded
        aria-controls={id}
        aria-activedescendant={`${id}-${active}`}
        placeholder="Search"
        spellcheck={false}
        value={search}
        onInput={(event) => {
          setSearch(event.currentTarget.value);
          setActive(0);
          onSearch?.(event.currentTarget.value);
        }}
        onKeyDown={(event) => {
          const act = keys[event.key];
          if (act) event.preventDefault();
          act?.();
        }}
      />
      <ul id={id} role="listbox" aria-label={label} tabIndex={-1}>
        {shown.map((option, i) => (
          <li
            key={i}
            id={`${id}-${i}`}
            role="option"
            aria-label={option.text}
            title={option.text}
            aria-selected={i === active}
            onPointerMove={() => setActive(i)}
            onClick={() => leave(option)}
          >
            <span>
              {option.content ?? option.text}
              {!!option.also?.length && <small class="also">also {option.also.join(', ')}</small>}
            </span>
            {option.hint && <small>{option.hint}</small>}
          </li>
        ))}
      </ul>
      {!options && <p role="status">Loading…</p>}
      {options && found.length === 0 && <p>{options.length ? 'No match' : nothing}</p>}
      {note && found.length > 0 && <p>{note}</p>}
      {found.length > mostShown && <p>{number(found.length - mostShown)} more; search to find them</p>}
    </div>
  );
}
