import type { Overview } from '../api/types';

export type Direction = 'out' | 'in' | 'either';

/** A node of the pattern. An empty label or type stands for any. */
export interface PatternNode {
  id: number;
  label: string;
  /** How it is reached from an earlier node. The first has none. */
  link?: { from: number; type: string; direction: Direction };
}

/** A node of the pattern or the relationship that leads to it, and one of its keys or else the whole. */
export interface Field {
  node: number;
  part: 'node' | 'link';
  key?: string;
  /** The types of the key's values, the commonest first. */
  types: string[];
}

export interface Condition {
  id: number;
  field: Field;
  /** The type as which the value is read. */
  type: string;
  operator: string;
  value: string;
  not: boolean;
}

export interface Group {
  id: number;
  join: 'AND' | 'OR';
  not: boolean;
  items: Filter[];
}

export type Filter = Condition | Group;
export type Aggregate = '' | 'count' | 'distinct' | 'sum' | 'avg' | 'min' | 'max' | 'collect';

export interface Column {
  id: number;
  field: Field;
  aggregate: Aggregate;
}

export interface Model {
  nodes: PatternNode[];
  where: Group;
  /** With none, the query returns every node and relationship of the pattern. */
  columns: Column[];
  order: { column: number; descending: boolean }[];
  distinct: boolean;
  limit: string;
}

let lastId = 0;
export const newId = () => ++lastId;

export const isGroup = (filter: Filter) => 'items' in filter;
export const newGroup = (join: Group['join']): Group => ({ id: newId(), join, not: false, items: [] });

export const blank = (): Model => ({
  nodes: [],
  where: newGroup('AND'),
  columns: [],
  order: [],
  distinct: false,
  limit: '',
});

export const fromLabel = (label: string): Model => ({ ...blank(), nodes: [{ id: newId(), label }] });

export function fromStep(from: string, type: string, to: string): Model {
  const first = { id: newId(), label: from };
  return { ...blank(), nodes: [first, { id: newId(), label: to, link: { from: first.id, type, direction: 'out' } }] };
}

/** Starts from all relationships of a type. An end gets a label only if all of them have it there. */
export function fromLink({ links, types }: Overview, type: string): Model {
  const concept = types.find(({ name }) => name === type);
  const whole = !concept?.implied && links.find((link) => link.type === type && link.count === concept?.count);
  return whole ? fromStep(whole.from, type, whole.to) : fromStep('', type, '');
}

export const replaced = <T extends { id: number }>(list: T[], id: number, item?: T): T[] =>
  list.flatMap((old) => (old.id !== id ? [old] : item ? [item] : []));

/** Keeps the columns, and drops the sorting by any that has gone. */
export function withColumns(model: Model, columns: Column[]): Model {
  return { ...model, columns, order: model.order.filter(({ column }) => columns.some(({ id }) => id === column)) };
}

/** Removes a node, those reached through it, and all that refers to them. */
export function withoutNode(model: Model, id: number): Model {
  const gone = new Set([id]);
  for (const node of model.nodes) if (node.link && gone.has(node.link.from)) gone.add(node.id);
  const stays = ({ field }: { field: Field }) => !gone.has(field.node);
  const prune = (group: Group): Group => ({
    ...group,
    items: group.items.flatMap((item): Filter[] => (isGroup(item) ? [prune(item)] : stays(item) ? [item] : [])),
  });
  const nodes = model.nodes.filter((node) => !gone.has(node.id));
  return withColumns({ ...model, nodes, where: prune(model.where) }, model.columns.filter(stays));
}
