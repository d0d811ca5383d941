import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  closeCompletion,
  insertBracket,
  type CompletionSource,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, syntaxHighlighting } from '@codemirror/language';
import { lintKeymap, setDiagnostics } from '@codemirror/lint';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { languages, type Syntax } from './languages';
import type { Mark } from './marks';

interface Props {
  label: string;
  language: Syntax;
  hint: string;
  text: string;
  onInput: (text: string) => void;
  /** They must belong to the present text. */
  marks?: Mark[];
  complete?: CompletionSource;
  focus?: boolean;
}

// Left to type over a selection, Chromium copies its colour into an inline style, which the policy forbids.
const typingOver = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { state } = view;
    if (inputType !== 'insertText' || !data || state.selection.main.empty) return false;
    view.dispatch(
      insertBracket(state, data) ??
        state.update(state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true }),
    );
    return true;
  },
});

const common = () => [
  typingOver,
  EditorView.cspNonce.of(document.querySelector<HTMLMetaElement>('meta[name=style-nonce]')?.content ?? ''),
  EditorView.lineWrapping,
  highlightSpecialChars(),
  history(),
  bracketMatching(),
  closeBrackets(),
  syntaxHighlighting(classHighlighter),
  keymap.of([
    // The screen runs the query on this key, and Tab leaves the editor unless it completes.
    { key: 'Mod-Enter', run: (view) => closeCompletion(view) || true },
    { key: 'Tab', run: acceptCompletion },
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...historyKeymap,
    ...lintKeymap,
  ]),
];

export function CodeEditor(props: Props) {
  const { label, language, hint, text, marks, focus } = props;
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    // A list that arrived after the focus had left would stay open over the page.
    const complete: CompletionSource = async (context) => {
      const result = await latest.current.complete?.(context);
      return context.view?.hasFocus ? (result ?? null) : null;
    };
    const made = new EditorView({
      parent: parent.current ?? undefined,
      doc: latest.current.text,
      extensions: [
        common(),
        languages[language],
        language === 'json' ? [] : lineNumbers(),
        placeholder(hint),
        autocompletion({ icons: false, override: [complete] }),
        EditorView.contentAttributes.of({ 'aria-label': label }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged && state.doc.toString() !== latest.current.text) latest.current.onInput(state.doc.toString());
        }),
      ],
    });
    view.current = made;
    if (focus) made.focus();
    return () => made.destroy();
  }, [label, language, hint, focus]);

  useLayoutEffect(() => {
    const old = view.current?.state.doc.toString() ?? text;
    if (old !== text) view.current?.dispatch({ changes: { from: 0, to: old.length, insert: text } });
  }, [text]);

  useEffect(() => {
    const state = view.current?.state;
    if (state) view.current?.dispatch(setDiagnostics(state, marks?.filter(({ to }) => to <= state.doc.length) ?? []));
  }, [marks]);

  return <div ref={parent} class={`code-editor ${language}`} />;
}
