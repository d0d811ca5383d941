import { quote } from '../editor/words';
import { folded } from '../kit/search';
import type { Value } from '../results/value';
import type { Target } from './api';
import { runCypher } from './query';
import type { OwnerKind } from './types';

// Samples are read under the user's own login, so they show nothing that Neo4j hides from that user.

const pattern = (kind: OwnerKind, names: string[]) => {
  const named = names.length ? `:${names.map((name) => quote(name)).join('|')}` : '';
  return kind === 'label' ? `(e${named})` : `(a)-[e${named}]->(b)`;
};

export interface ValuesWanted {
  kind: OwnerKind;
  /** The labels or types to look in; none for all. */
  owners: string[];
  key: string;
  widen: boolean;
  most: number;
  /** Keeps the values that hold this text, whatever their case and separators. */
  search?: string;
}

/** Returns some different values of a key: in order, or for a search the shortest first. A list gives its items. */
export async function sampleValues(target: Target, wanted: ValuesWanted, signal: AbortSignal): Promise<Value[]> {
  const { kind, owners, key, widen, most } = wanted;
  const search = folded(wanted.search ?? '');
  const text = 'toStringOrNull(value)';
  const holds = `replace(replace(replace(toLower(${text}), ' ', ''), '_', ''), '-', '') CONTAINS $search`;
  const statement = `MATCH ${pattern(kind, owners)} UNWIND e.${quote(key)} AS value
WITH value ${search && `WHERE ${holds} WITH value `}LIMIT ${20 * most}
RETURN DISTINCT value ORDER BY ${search && `size(${text}), `}value LIMIT ${most}`;
  const parameters = JSON.stringify({ search });
  return (await runCypher(target, statement, { parameters, cap: most, widen, signal })).rows.flat();
}

/** Returns some nodes, or relationships between their ends, that are stored under exactly this name. */
export async function sampleElements(target: Target, kind: OwnerKind, name: string, most: number, signal: AbortSignal) {
  const statement = `MATCH ${pattern(kind, [name])} RETURN ${kind === 'label' ? 'e' : 'a, b'} LIMIT ${most}`;
  return (await runCypher(target, statement, { cap: most, widen: false, signal })).rows;
}
