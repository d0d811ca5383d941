import { recall, remember } from '../kit/storage';

export type Theme = 'system' | 'light' | 'dark';

const prefersDark = matchMedia('(prefers-color-scheme: dark)');
let chosen: Theme = 'system';
prefersDark.addEventListener('change', () => applyTheme(chosen));

export function storedTheme(): Theme {
  const theme = recall('theme');
  return theme === 'light' || theme === 'dark' ? theme : 'system';
}

export function applyTheme(theme: Theme): void {
  chosen = theme;
  remember('theme', theme);
  const dark = theme === 'system' ? prefersDark.matches : theme === 'dark';
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  dispatchEvent(new Event('themechange'));
}
