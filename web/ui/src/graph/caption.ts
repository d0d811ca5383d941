import { shorten } from '../kit/format';

/** Breaks a text into a few short lines that fit inside a node. */
export function wrap(text: string, width: number, mostLines: number): string {
  const words = shorten(text, 200).split(/(?<=[\s_/-])|(?<=\p{Ll})(?=\p{Lu})/u);
  const lines = [''];
  for (const word of words) {
    const last = lines.pop() ?? '';
    lines.push(...(last && (last + word).trim().length > width ? [last, word] : [last + word]));
  }
  const kept = [...lines.slice(0, mostLines - 1), lines.slice(mostLines - 1).join('')];
  return kept
    .map((line) => shorten(line.trim(), width + 1))
    .filter(Boolean)
    .join('\n');
}
