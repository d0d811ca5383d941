import type { Entry, Pair, Scores } from '../api/types';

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

/** What is known of the names in one scope. */
export interface Known {
  joined: string[][];
  suggested: string[][];
  relations: Entry[];
}

export interface Comparison {
  names: string[];
  scores: { levenshtein: number; lin: number };
  /** The better of the two scores. */
  score: number;
  /** Joined, suggested, not joined, or the relation that is in force between them. */
  standing: string;
  /** Absent if the two were never weighed against each other. */
  verdict?: Pair;
}

/** Returns every pair of the scored names, the most alike first. */
export function comparisons({ rows, levenshtein, lin, pairs }: Scores, known: Known): Comparison[] {
  const groups = rows.map((name) => known.joined.find((group) => group.includes(name)) ?? [name]);
  const compare = (i: number, j: number): Comparison => {
    const names = [rows[i] ?? '', rows[j] ?? ''];
    const spans = (set: string[]) => [i, j].every((at) => set.some((name) => groups[at]?.includes(name)));
    const related = known.relations.find((entry) => spans(entry.names))?.relation;
    const scores = { levenshtein: levenshtein[i]?.[j] ?? 0, lin: lin[i]?.[j] ?? 0 };
    return {
      names,
      scores,
      score: Math.max(scores.levenshtein, scores.lin),
      standing:
        groups[i] === groups[j] ? 'joined' : (related ?? (known.suggested.some(spans) ? 'suggested' : 'not joined')),
      verdict: pairs.find((pair) => names.every((name) => pair.names.includes(name))),
    };
  };
  return rows.flatMap((_, j) => rows.slice(0, j).map((_, i) => compare(i, j))).sort((x, y) => y.score - x.score);
}
