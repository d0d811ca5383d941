import type { Entry } from '../api/types';

/** Returns the groups whose names are no longer all together. A join leaves behind a name that contrasts with a new member. */
export function brokenUp(before: Entry[], after: Entry[]): Entry[] {
  const homes = new Map<string, Entry[]>();
  const key = ({ kind }: Entry, name = '') => `${kind} ${name}`;
  for (const group of after)
    for (const name of group.names) homes.set(key(group, name), [...(homes.get(key(group, name)) ?? []), group]);
  return before.filter(
    (group) => !homes.get(key(group, group.names[0]))?.some(({ names }) => group.names.every((n) => names.includes(n))),
  );
}
