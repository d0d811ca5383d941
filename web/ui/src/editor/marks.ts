import type { Notice } from '../api/types';

/** A message about a stretch of the editor's text. */
export interface Mark {
  from: number;
  to: number;
  severity: 'error' | 'warning';
  message: string;
}

function markAt(text: string, offset: number, severity: Mark['severity'], message: string): Mark {
  // A fault at the very end marks the last thing before it.
  const from = Math.max(0, Math.min(offset, text.trimEnd().length - 1));
  const length = /^(`[^`]*`|[\p{L}\p{N}_$?]+|.)/su.exec(text.slice(from))?.[0].length ?? 0;
  return { from, to: from + length, severity, message };
}

/** Places an error by the offset, or the line and column, that its message gives. */
export function markError(text: string, message: string): Mark[] {
  const summary = message.split('\n')[0] ?? '';
  const offset = /\(line \d+, column \d+ \(offset: (\d+)\)\)/.exec(message)?.[1];
  if (offset) return [markAt(text, Number(offset), 'error', summary)];
  const [, line, column] = /line (\d+), column (\d+)/i.exec(message) ?? [];
  if (!line || !column) return [];
  const above = text.split('\n').slice(0, Number(line) - 1);
  return [markAt(text, above.join('').length + above.length + Number(column) - 1, 'error', summary)];
}

export const markNotices = (text: string, notices: Notice[]): Mark[] =>
  notices.flatMap(({ code, message, position }) =>
    position ? markAt(text, position.offset, code.endsWith('NotParsed') ? 'error' : 'warning', message) : [],
  );
