interface Operator {
  text: string;
  /** Writes the test of a property against a value. */
  write: (property: string, value: string) => string;
  /** Writes the test against a whole day, given its first moment and the next day's. */
  day?: (property: string, start: string, next: string) => string;
  /** Set if it takes no value. */
  bare?: true;
}

const infix = (text: string, sign: string): Operator => ({ text, write: (p, v) => `${p} ${sign} ${v}` });

export const operators: Record<string, Operator> = {
  is: { ...infix('is', '='), day: (p, start, next) => `${start} <= ${p} < ${next}` },
  isNot: { ...infix('is not', '<>'), day: (p, start, next) => `${p} < ${start} OR ${p} >= ${next}` },
  less: infix('is less than', '<'),
  atMost: infix('is at most', '<='),
  greater: infix('is greater than', '>'),
  atLeast: infix('is at least', '>='),
  before: infix('is before', '<'),
  until: { ...infix('is or is before', '<='), day: (p, _, next) => `${p} < ${next}` },
  after: { ...infix('is after', '>'), day: (p, _, next) => `${p} >= ${next}` },
  since: infix('is or is after', '>='),
  contains: infix('contains', 'CONTAINS'),
  anyCase: {
    text: 'contains, in any case',
    write: (p, v) => `toLower(toStringOrNull(${p})) CONTAINS toLower(${v})`,
  },
  starts: infix('starts with', 'STARTS WITH'),
  ends: infix('ends with', 'ENDS WITH'),
  // Some elements may hold one value where others hold a list.
  includes: { text: 'includes', write: (p, v) => `${v} IN [] + ${p}` },
  isTrue: { text: 'is true', write: (p) => `${p} = true`, bare: true },
  isFalse: { text: 'is false', write: (p) => `${p} = false`, bare: true },
  present: { text: 'has a value', write: (p) => `${p} IS NOT NULL`, bare: true },
  missing: { text: 'has no value', write: (p) => `${p} IS NULL`, bare: true },
};

const numeric = ['is', 'isNot', 'less', 'atMost', 'greater', 'atLeast'];
const temporal = ['is', 'isNot', 'before', 'until', 'after', 'since'];
const byType: Record<string, string[]> = {
  string: ['is', 'isNot', 'contains', 'anyCase', 'starts', 'ends', 'before', 'after'],
  integer: numeric,
  float: numeric,
  date: temporal,
  datetime: temporal,
  time: temporal,
  duration: ['is', 'isNot'],
  boolean: ['isTrue', 'isFalse'],
};

export const itemType = (type: string) => type.replace(/^list of /, '');

/** Returns the operators that make sense for a type of value, the usual one first. */
export function operatorsFor(type: string): string[] {
  const own = type === itemType(type) ? byType[type] : byType[itemType(type)]?.includes('is') ? ['includes'] : [];
  return [...(own ?? []), 'present', 'missing'];
}

const family = (type: string) => type.replace('float', 'integer');

/** Returns the stored types that a value of this type cannot be compared with. */
export const otherTypes = (stored: string[], type: string) => stored.filter((other) => family(other) !== family(type));

export const usualOperator = (type: string) => operatorsFor(type)[0] ?? 'present';
