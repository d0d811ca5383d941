import { useLayoutEffect } from 'preact/hooks';

export const runKeys = /Mac|iP/.test(navigator.userAgent) ? '⌘ Enter' : 'Ctrl+Enter';

export function useRunKeys(run: () => void): void {
  useLayoutEffect(() => {
    const listen = (event: KeyboardEvent) => {
      const pressed = event.key === 'Enter' && (event.ctrlKey || event.metaKey);
      if (!pressed || event.repeat || document.querySelector('dialog[open]')) return;
      event.preventDefault();
      run();
    };
    addEventListener('keydown', listen);
    return () => removeEventListener('keydown', listen);
  }, [run]);
}
