/** A value that the user typed, ready to be a parameter. */
export interface Literal {
  json: string;
  /** The Cypher functions that read it. Two mean that either may be the one that is stored. */
  readers: string[];
  /** Set for a day given where times are stored, which stands for all of that day. */
  wholeDay?: boolean;
}

export const examples: Record<string, string> = {
  integer: '42',
  float: '3.5',
  date: '2024-05-31',
  datetime: '2024-05-31T14:30',
  time: '14:30',
  duration: 'P1DT12H',
};

const clock = String.raw`([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?`;
const offset = String.raw`(?<zone>Z|[+-]\d\d:\d\d)?`;
const timePattern = new RegExp(`^${clock}${offset}$`);
const dateTimePattern = new RegExp(String.raw`^(?<day>.{10})(T${clock}${offset}(?<region>\[[\w/+-]+\])?)?$`);
const durationPattern = /^P(?=.)(-?\d+(\.\d+)?[YMWD])*(T(-?\d+(\.\d+)?[HMS])+)?$/;

const isDay = (text: string) =>
  /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) && new Date(text).toISOString().startsWith(text);

function numberJson(text: string): string | undefined {
  if (/^[+-]?\d+$/.test(text)) {
    const integer = BigInt(text);
    return BigInt.asIntN(64, integer) === integer ? String(integer) : undefined;
  }
  const float = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
  if (!Number.isFinite(float)) return undefined;
  return /[.e]/.test(String(float)) ? String(float) : `${float}.0`;
}

/** Reads a value of a type, or returns undefined if the text is none. */
export function parseLiteral(type: string, typed: string): Literal | undefined {
  const text = typed.trim();
  const read = (valid: boolean, readers: string[], value = text) =>
    valid ? { json: JSON.stringify(value), readers } : undefined;
  switch (type) {
    case 'integer':
    case 'float': {
      const json = numberJson(text);
      return json === undefined ? undefined : { json, readers: [] };
    }
    case 'date':
      return read(isDay(text), ['date']);
    // Neo4j cannot compare a local time with a zoned one, and the scan does not tell them apart.
    case 'datetime': {
      const value = text.replace(' ', 'T');
      const { day = '', zone, region } = dateTimePattern.exec(value)?.groups ?? {};
      const literal = read(isDay(day), (zone ?? region) ? ['datetime'] : ['datetime', 'localdatetime'], value);
      return literal && { ...literal, wholeDay: value === day };
    }
    case 'time':
      return read(timePattern.test(text), timePattern.exec(text)?.groups?.zone ? ['time'] : ['time', 'localtime']);
    case 'duration':
      return read(durationPattern.test(text), ['duration']);
    default:
      return read(typed !== '', [], typed);
  }
}
