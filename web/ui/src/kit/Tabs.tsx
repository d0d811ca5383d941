import type { TargetedKeyboardEvent } from 'preact';
import { number } from './format';

export interface Tab<Id> {
  id: Id;
  text: string;
  count?: number;
}

interface Props<Id> {
  label: string;
  tabs: Tab<Id>[];
  chosen: Id;
  onChoose: (id: Id) => void;
  /** Drawn as a small switch instead of a bar. */
  compact?: boolean;
}

export function Tabs<Id extends string>({ label, tabs, chosen, onChoose, compact }: Props<Id>) {
  const move = (event: TargetedKeyboardEvent<HTMLElement>) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const at = (tabs.findIndex((tab) => tab.id === chosen) + step + tabs.length) % tabs.length;
    const next = event.currentTarget.querySelectorAll('button')[at];
    next?.focus();
    next?.click();
  };
  return (
    <div class={compact ? 'switch' : 'tabs'} role="tablist" aria-label={label} onKeyDown={move}>
      {tabs.map(({ id, text, count }) => (
        <button
          key={id}
          type="button"
          role="tab"
          aria-selected={id === chosen}
          tabIndex={id === chosen ? 0 : -1}
          onClick={() => onChoose(id)}
        >
          {text}
          {count !== undefined && <span class="count">{number(count)}</span>}
        </button>
      ))}
    </div>
  );
}
