/** Drops the case and the separators, which a search ignores. */
export const folded = (text: string) => text.toLowerCase().replace(/[\s_-]/g, '');

/** Returns a test for the texts that a search finds, whatever their case and separators. */
export function searching(search: string): (...texts: string[]) => boolean {
  const wanted = folded(search);
  return (...texts) => !wanted || texts.some((text) => folded(text).includes(wanted));
}

/** Returns the items that a search finds: whole names first, then beginnings, and otherwise in their order. */
export function bestFirst<T>(items: T[], search: string, textsOf: (item: T) => string[]): T[] {
  const wanted = folded(search);
  if (!wanted) return items;
  const ranks: T[][] = [[], [], [], []];
  for (const item of items) {
    const texts = textsOf(item);
    const plain = texts.map(folded);
    const tests = [
      texts.includes(search),
      plain.includes(wanted),
      plain.some((text) => text.startsWith(wanted)),
      plain.some((text) => text.includes(wanted)),
    ];
    ranks[tests.indexOf(true)]?.push(item);
  }
  return ranks.flat();
}
