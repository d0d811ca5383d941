import { classHighlighter, highlightCode } from '@lezer/highlight';
import type { ComponentChild } from 'preact';
import { useMemo } from 'preact/hooks';
import { languages, type Syntax } from './languages';

/** Longer text is shown plain, which keeps the page quick. */
const mostHighlighted = 20_000;

/** Read-only code. The labels, types and keys in marked stand out, and are spelt as in the text. */
export function Code({ text, language = 'cypher', marked }: { text: string; language?: Syntax; marked?: Set<string> }) {
  const content = useMemo(() => {
    if (text.length > mostHighlighted) return text;
    const parts: ComponentChild[] = [];
    const put = (code: string, classes: string) => {
      const added = /typeName|propertyName/.test(classes) && marked?.has(code);
      parts.push(added ? <mark class={classes}>{code}</mark> : classes ? <span class={classes}>{code}</span> : code);
    };
    highlightCode(text, languages[language].parser.parse(text), classHighlighter, put, () => parts.push('\n'));
    return parts;
  }, [text, language, marked]);
  return <pre class="code">{content}</pre>;
}
