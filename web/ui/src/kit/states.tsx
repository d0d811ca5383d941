import { CircleAlert, CircleCheck, Info, TriangleAlert, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { Button } from './Button';
import { sentence } from './format';
import type { Loaded } from './useLoad';

export function Empty(props: { icon: LucideIcon; title: string; children?: ComponentChildren }) {
  return (
    <div class="empty">
      <props.icon size={28} strokeWidth={1.5} aria-hidden />
      <h3>{props.title}</h3>
      {props.children}
    </div>
  );
}

export function Loading({ text = 'Loading…', children }: { text?: string; children?: ComponentChildren }) {
  return (
    <div class="empty" role="status">
      <span class="spinner" />
      <p>{text}</p>
      {children}
    </div>
  );
}

const icons = { info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleAlert };

export function Banner({ tone, children }: { tone: keyof typeof icons; children: ComponentChildren }) {
  const Icon = icons[tone];
  return (
    <div class={`banner ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon size={16} aria-hidden />
      <div>{children}</div>
    </div>
  );
}

export function Failure({ error, retry }: { error: Error; retry?: () => void }) {
  return (
    <Banner tone="error">
      <p>{sentence(error.message)}</p>
      {retry && <Button onClick={retry}>Try again</Button>}
    </Banner>
  );
}

/** Shows what was loaded, or why it is not there. */
export function Await<T>({ loaded, children }: { loaded: Loaded<T>; children: (data: T) => ComponentChildren }) {
  const { data, error, retry } = loaded;
  return (
    <>
      {error && <Failure error={error} retry={retry} />}
      {data === undefined ? !error && <Loading /> : children(data)}
    </>
  );
}
