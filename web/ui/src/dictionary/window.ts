import type { Scores } from '../api/types';

/**
 * Orders names so that those worth comparing are neighbours: each group together and
 * next to the groups that are suggested for it, and then the rest by their letters.
 */
export function arrange(groups: string[][], suggested: string[][]): string[][] {
  const groupOf = new Map(groups.flatMap((group) => group.map((name) => [name, group] as const)));
  const partners = new Map<string, string[]>();
  for (const names of suggested)
    for (const name of names) partners.set(name, [...(partners.get(name) ?? []), ...names]);
  const placed = new Set<string[]>();
  const cluster = (start: string[]) => {
    const near = [start, ...start.flatMap((name) => partners.get(name) ?? []).map((name) => groupOf.get(name) ?? [])];
    return near.filter((group) => !placed.has(group) && placed.add(group)).flat();
  };
  const related = (group: string[]) => group.length > 1 || group.some((name) => partners.has(name));
  const letters = new Intl.Collator('en');
  const rest = groups.filter((group) => !related(group)).sort((a, b) => letters.compare(a[0] ?? '', b[0] ?? ''));
  return [...groups.filter(related).map(cluster), ...rest].filter((names) => names.length > 0);
}

export interface Pair {
  a: string;
  b: string;
  score: number;
}

/** Returns the pairs whose better score reaches a threshold, the best first. */
export function reaching({ rows, levenshtein, lin }: Scores, threshold: number): Pair[] {
  const pairs = rows.flatMap((a, i) =>
    rows.slice(0, i).map((b, j) => ({ a: b, b: a, score: Math.max(levenshtein[i]?.[j] ?? 0, lin[i]?.[j] ?? 0) })),
  );
  return pairs.filter(({ score }) => score >= threshold).sort((x, y) => y.score - x.score);
}
