import { expect, test } from 'vitest';
import { bestFirst } from './search';

test('a search puts the name itself before commoner names that hold it', () => {
  const names = ['birthPlace', 'genre', 'placeOfBirth', 'Place', 'place'];
  const found = (search: string) => bestFirst(names, search, (name) => [name]);
  expect(found('place')).toEqual(['place', 'Place', 'placeOfBirth', 'birthPlace']);
  expect(found('birth place')).toEqual(['birthPlace']);
  expect(found('')).toEqual(names);
});
