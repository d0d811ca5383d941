import type { Term } from '../api/types';

export interface Forest {
  roots: Term[];
  /** The narrower terms of each IRI. A term with two broader ones is under both. */
  children: Map<string, Term[]>;
}

/** Arranges terms so that each can be reached from a root, even in a cycle. */
export function toForest(terms: Term[]): Forest {
  const letters = new Intl.Collator('en');
  const sorted = terms.toSorted((a, b) => letters.compare(a.name, b.name));
  const children = new Map<string, Term[]>(terms.map(({ iri }) => [iri, []]));
  for (const term of sorted) for (const iri of new Set(term.broader)) children.get(iri)?.push(term);
  const roots: Term[] = [];
  const reached = new Set<Term>();
  const tops = sorted.filter(({ broader = [] }) => !broader.some((iri) => children.has(iri)));
  for (const start of [...tops, ...sorted]) {
    if (reached.has(start)) continue;
    roots.push(start);
    const below = new Set([start]);
    for (const term of below) {
      reached.add(term);
      for (const child of children.get(term.iri) ?? []) if (!reached.has(child)) below.add(child);
    }
  }
  return { roots, children };
}
