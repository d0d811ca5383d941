import { expect, test } from 'vitest';
import { arrange, reaching } from './window';

test('related names are neighbours, and each comes once', () => {
  const groups = [['z'], ['tel', 'phone'], ['b'], ['mobile'], ['a']];
  expect(
    arrange(groups, [
      ['phone', 'mobile'],
      ['mobile', 'gone'],
    ]),
  ).toEqual([['tel', 'phone', 'mobile'], ['a'], ['b'], ['z']]);
});

test('the better score of a pair meets the threshold', () => {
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
  expect(reaching({ rows: ['a', 'b', 'c'], levenshtein, lin, threshold: 1 }, 0.8)).toEqual([
    { a: 'b', b: 'c', score: 0.9 },
    { a: 'a', b: 'b', score: 0.8 },
  ]);
});
