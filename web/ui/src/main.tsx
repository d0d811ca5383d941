import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import { render } from 'preact';
import { App } from './shell/App';
import { applyTheme, storedTheme } from './shell/theme';
import './styles/index.css';

applyTheme(storedTheme());
const root = document.getElementById('root');
if (root) render(<App />, root);
