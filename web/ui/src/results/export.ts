import type { Answer } from '../api/query';
import { isNumber, objectJson, toText, type Value } from './value';

/** A spreadsheet would run text that starts like a formula. An apostrophe keeps it text. */
const inert = (text: string) => (/^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text) ? `'${text}` : text);

// Some spreadsheets also split at semicolons and tabs.
const quoted = (text: string) => (/^$|[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function cell(value: Value): string {
  if (value.$type === 'Null') return '';
  const free = ['String', 'Base64', 'IRI', 'Literal'].includes(value.$type) && !isNumber(value);
  return quoted(free ? inert(toText(value)) : toText(value));
}

/** Writes RFC 4180. Null is an empty cell, and an empty string is "". */
export function toCsv({ columns, rows }: Answer): string {
  const lines = [columns.map((name) => quoted(inert(name))), ...rows.map((row) => row.map(cell))];
  return lines.map((cells) => `${cells.join(',')}\r\n`).join('');
}

/** Writes a list with an object for each row. */
export function toJsonRows({ columns, rows }: Answer): string {
  const lines = rows.map((row) => `\n  ${objectJson(row.map((value, i) => [columns[i] ?? '', value]))}`);
  return `[${lines.join(',')}\n]\n`;
}
