import { expect, test } from 'vitest';
import { arrange, comparisons, type Known } from './window';

test('related names are neighbours, and each comes once', () => {
  const groups = [['z'], ['tel', 'phone'], ['b'], ['mobile'], ['a']];
  expect(
    arrange(groups, [
      ['phone', 'mobile'],
      ['mobile', 'gone'],
    ]),
  ).toEqual([['tel', 'phone', 'mobile'], ['a'], ['b'], ['z']]);
});

test('a pair has the better of its scores, and the standing of its groups', () => {
  const levenshtein = [
    [1, 0.8, 0],
    [0.8, 1, 0.1],
    [0, 0.1, 1],
  ];
  const lin = [
    [1, 0, 0.79],
    [0, 1, 0.9],
    [0.79, 0.9, 1],
  ];
  const scores = { rows: ['a', 'b', 'c'], levenshtein, lin, threshold: 1, pairs: [] };
  const standings = (known: Partial<Known>) =>
    comparisons(scores, { joined: [], suggested: [], relations: [], ...known }).map(
      ({ names, score, standing }) => `${names.join('')} ${score} ${standing}`,
    );
  expect(standings({ joined: [['a', 'b']], suggested: [['c', 'a']] })).toEqual([
    'bc 0.9 suggested',
    'ab 0.8 joined',
    'ac 0.79 suggested',
  ]);
  expect(
    standings({ joined: [['b', 'z']], relations: [{ relation: 'narrower', kind: 'label', names: ['c', 'z'] }] }),
  ).toEqual(['bc 0.9 narrower', 'ab 0.8 not joined', 'ac 0.79 not joined']);
});
