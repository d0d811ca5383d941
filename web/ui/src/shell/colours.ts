import type { Concept } from '../api/types';

// Each is light enough for dark text, in either theme.
const palette = [
  '#7cc4ec',
  '#f7b267',
  '#9fd8a6',
  '#d9aef0',
  '#f49fb0',
  '#f2d974',
  '#7fd8d0',
  '#b3b8f5',
  '#d8bf9f',
  '#c5dc7c',
];
const grey = '#c3cad3';

/** Gives the concepts colours in turn. A stored label gets that of its concept. */
export function colouring(concepts: Concept[]): (label: string) => string {
  const colours = new Map(
    concepts.flatMap(({ spellings }, i) => spellings.map(({ name }) => [name, palette[i % palette.length]] as const)),
  );
  return (label) => colours.get(label) ?? grey;
}
