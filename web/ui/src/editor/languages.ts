import { StreamLanguage, type StringStream } from '@codemirror/language';
import { json } from '@codemirror/legacy-modes/mode/javascript';
import { sparql } from '@codemirror/legacy-modes/mode/sparql';
import { tags } from '@lezer/highlight';
import { constants, isReserved } from './words';

interface State {
  /** What ends the comment, string or quoted name that is open. */
  closer: string;
  /** The brackets that are open. A map's is "map", and a subquery's "{". */
  brackets: string[];
  /** The last token that was not a space or a comment, or "label" for one. */
  previous: string;
}

const word = /^[\p{L}_][\p{L}\p{N}_]*/u;

function nameStyle(state: State): string | undefined {
  if (state.previous === ':' || state.previous === 'label|') return 'typeName';
  return state.previous === '.' || state.previous === 'key?' ? 'propertyName' : undefined;
}

function rest(stream: StringStream, state: State): string {
  const { closer } = state;
  while (!stream.eol() && state.closer) {
    if (closer === '`' && stream.match('``')) continue;
    if (stream.match(closer)) state.closer = '';
    else if (stream.next() === '\\' && /['"]/.test(closer)) stream.next();
  }
  if (closer === '*/') return 'comment';
  const style = closer === '`' ? (nameStyle(state) ?? 'variableName') : 'string';
  if (!state.closer) state.previous = style === 'typeName' ? 'label' : 'value';
  return style;
}

function wordStyle(stream: StringStream, state: State): string {
  const text = stream.current().toUpperCase();
  const mapKey = state.previous === 'key?' && stream.match(/^\s*:/, false);
  let style = state.previous === 'key?' && !mapKey ? undefined : nameStyle(state);
  if (constants.includes(text)) style ??= 'atom';
  if (!mapKey && state.previous === 'key?' && isReserved(text)) state.brackets.splice(-1, 1, '{');
  if (stream.peek() === '(' && (!isReserved(text) || /^(COUNT|COLLECT)$/.test(text))) style ??= 'macroName';
  style ??= isReserved(text) ? 'keyword' : 'variableName';
  state.previous = style === 'typeName' ? 'label' : mapKey ? 'key' : 'value';
  return style;
}

function sign(c: string, state: State): string {
  const { previous, brackets } = state;
  if ('([{'.includes(c)) brackets.push(c === '{' ? 'map' : c);
  if (')]}'.includes(c)) brackets.pop();
  if (c === '{' || (c === ',' && brackets.at(-1) === 'map')) state.previous = 'key?';
  else if (c === ':' && brackets.at(-1) === 'map') state.previous = 'value';
  else if ('|&!'.includes(c) && /^(label|:)/.test(previous)) state.previous = 'label|';
  else state.previous = c;
  return 'punctuation';
}

// CodeMirror's own Cypher mode knows neither backticks, escapes nor block comments.
const cypher = StreamLanguage.define<State>({
  name: 'cypher',
  startState: () => ({ closer: '', brackets: [], previous: '' }),
  token(stream, state) {
    if (state.closer) return rest(stream, state);
    if (stream.eatSpace()) return null;
    if (stream.match(/^\/\/.*/)) return 'comment';
    if (stream.match(/^(\/\*|['"`])/)) {
      state.closer = stream.current() === '/*' ? '*/' : stream.current();
      return rest(stream, state);
    }
    if (stream.match(word)) return wordStyle(stream, state);
    const style = stream.match(/^\$[\p{L}\p{N}_]+/u) ? 'labelName' : stream.match(/^\d[\w]*(\.\d\w*)?/) ? 'number' : '';
    if (style) state.previous = 'value';
    return style || sign(stream.next() ?? '', state);
  },
  languageData: {
    commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
    closeBrackets: { brackets: ['(', '[', '{', "'", '"', '`'] },
  },
});

export const languages = {
  cypher,
  sparql: StreamLanguage.define(sparql),
  json: StreamLanguage.define({ ...json, tokenTable: { property: tags.propertyName } }),
};
export type Syntax = keyof typeof languages;
