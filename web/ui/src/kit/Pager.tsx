import { ChevronLeft, ChevronRight } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Button } from './Button';
import { number } from './format';

export interface Page<T> {
  items: T[];
  start: number;
  size: number;
  total: number;
  turnTo: (start: number) => void;
}

/** Cuts a list into pages. It goes back to the first when topic changes. */
export function usePage<T>(all: T[], size: number, topic?: unknown): Page<T> {
  const [place, setPlace] = useState({ start: 0, topic });
  const last = Math.max(0, Math.ceil(all.length / size) - 1) * size;
  const start = place.topic === topic ? Math.min(place.start, last) : 0;
  const items = useMemo(() => all.slice(start, start + size), [all, start, size]);
  return { items, start, size, total: all.length, turnTo: (to) => setPlace({ start: to, topic }) };
}

/** Its children share its line. */
export function Pager({ page, children }: { page: Page<unknown>; children?: ComponentChildren }) {
  const { items, start, size, total, turnTo } = page;
  if (total <= size && !children) return null;
  return (
    <div class="pager">
      <span class="spacer">{children}</span>
      {total > size && (
        <nav class="line" aria-label="Pages">
          {number(start + 1)}–{number(start + items.length)} of {number(total)}
          <Button
            icon={ChevronLeft}
            title="Previous page"
            disabled={start === 0}
            onClick={() => turnTo(start - size)}
          />
          <Button
            icon={ChevronRight}
            title="Next page"
            disabled={start + size >= total}
            onClick={() => turnTo(start + size)}
          />
        </nav>
      )}
    </div>
  );
}
