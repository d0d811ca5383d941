import { expect, test } from 'vitest';
import { toForest } from './forest';

const term = (iri: string, ...broader: string[]) => ({ iri, name: iri, sort: 'class', broader });

test('every term is under a root, even in a cycle', () => {
  const { roots, children } = toForest([term('d', 'c'), term('c', 'd'), term('b', 'a', 'c'), term('a', 'elsewhere')]);
  expect(roots.map(({ iri }) => iri)).toEqual(['a', 'c']);
  expect(children.get('c')?.map(({ iri }) => iri)).toEqual(['b', 'd']);
});
