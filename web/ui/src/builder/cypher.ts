import type { Draft } from '../editor/draft';
import { isPlain, isReserved, quote } from '../editor/words';
import { parseLiteral } from './literals';
import { isGroup, type Column, type Condition, type Field, type Filter, type Model, type PatternNode } from './model';
import { itemType, operators } from './operators';

export interface Query {
  draft: Draft;
  /** What must be mended before the query means what the form shows. */
  problem?: string;
}

/** Hands out names, each once. */
function namer(): (wish: string) => string {
  const taken = new Set<string>();
  return (wish) => {
    let name = wish;
    for (let i = 2; taken.has(name); i++) name = `${wish}${i}`;
    taken.add(name);
    return name;
  };
}

function variableFor(name: string, fallback: string): string {
  const word = name === name.toUpperCase() ? name.toLowerCase() : name.charAt(0).toLowerCase() + name.slice(1);
  if (!isPlain(word) || word.length > 24) return fallback;
  return isReserved(word) ? word.charAt(0) : word;
}

const mayBeNull = ({ field, aggregate }: Column) =>
  field.key !== undefined && ['', 'avg', 'min', 'max'].includes(aggregate);

class Writer {
  readonly parameters: string[] = [];
  problem?: string;
  private readonly variables = new Map<string, string>();
  private readonly parameterName = namer();

  constructor(private readonly model: Model) {
    const name = namer();
    for (const { id, label, link } of model.nodes) {
      this.variables.set(`node${id}`, name(variableFor(label, 'n')));
      if (link) this.variables.set(`link${id}`, name('r'));
    }
  }

  private variable = (node: number, part: Field['part'] = 'node') => this.variables.get(`${part}${node}`) ?? '';

  private expression = ({ node, part, key }: Field) =>
    this.variable(node, part) + (key === undefined ? '' : `.${quote(key)}`);

  pattern(): string {
    const named = (name: string) => (name ? `:${quote(name)}` : '');
    const step = ({ id, label, link }: PatternNode, previous?: PatternNode) => {
      const node = `(${this.variable(id)}${named(label)})`;
      if (!link) return node;
      const start = link.from === previous?.id ? '' : `,\n      (${this.variable(link.from)})`;
      const [left, right] = [link.direction === 'in' ? '<-' : '-', link.direction === 'out' ? '->' : '-'];
      return `${start}${left}[${this.variable(id, 'link')}${named(link.type)}]${right}${node}`;
    };
    return this.model.nodes.map((node, i, all) => step(node, all[i - 1])).join('');
  }

  private condition({ field, type, operator, value }: Condition): string {
    const test = operators[operator];
    const property = this.expression(field);
    if (test?.bare) return test.write(property, '');
    const literal = parseLiteral(itemType(type), value);
    if (!test || !literal) {
      this.problem ??= `The filter on ${field.key ?? ''} needs a ${value ? 'valid ' : ''}value.`;
      return '';
    }
    const name = this.parameterName(variableFor(field.key ?? '', 'value'));
    this.parameters.push(`"${name}": ${literal.json}`);
    const values = literal.readers.length ? literal.readers.map((reader) => `${reader}($${name})`) : [`$${name}`];
    const day = literal.wholeDay ? test.day : undefined;
    const tests = values
      .map((v) => (day ? day(property, v, `${v} + duration('P1D')`) : test.write(property, v)))
      .join(operator === 'isNot' && !day ? ' AND ' : ' OR ');
    return values.length > 1 ? `(${tests})` : tests;
  }

  /** NOT keeps exactly the rows that its filter drops, those that lack the key among them. */
  filter(filter: Filter, outermost = false): string {
    const parts = (isGroup(filter) ? filter.items.map((item) => this.filter(item)) : [this.condition(filter)]).filter(
      Boolean,
    );
    const text = parts.join(isGroup(filter) ? `${outermost && !filter.not ? '\n  ' : ' '}${filter.join} ` : '');
    if (text && filter.not) return `NOT coalesce(${text}, false)`;
    return parts.length > 1 && !outermost ? `(${text})` : text;
  }

  private column({ field, aggregate }: Column): string {
    const expression = this.expression(field);
    if (aggregate === 'distinct') return `count(DISTINCT ${expression})`;
    return aggregate ? `${aggregate}(${expression})` : expression;
  }

  projection(): string[] {
    const { nodes, columns, order, distinct, limit } = this.model;
    const unique = namer();
    const aliases = new Map<number, string>();
    const items = columns.map((column) => {
      const { node, part, key } = column.field;
      const shared = columns.some(({ field }) => field.key === key && (field.node !== node || field.part !== part));
      const owner = key === undefined || shared ? this.variable(node, part) : '';
      const name = unique([column.aggregate, owner, key].filter(Boolean).join('_'));
      const alias = quote(name, isReserved(name));
      aliases.set(column.id, alias);
      return this.column(column) === alias ? alias : `${this.column(column)} AS ${alias}`;
    });
    const everything = nodes.flatMap(({ id, link }) => [
      ...(link ? [this.variable(id, 'link')] : []),
      this.variable(id),
    ]);
    const list = (items.length ? items : everything).join(items.length > 2 ? ',\n       ' : ', ');
    const sorting = order.map(({ column, descending }) => {
      const alias = aliases.get(column) ?? '';
      // Neo4j takes null for the greatest value, which would fill a top ten with nothing.
      const nullable = columns.some((c) => c.id === column && mayBeNull(c));
      return descending ? `${nullable ? `${alias} IS NULL, ` : ''}${alias} DESC` : alias;
    });
    const limited = /^\d{1,15}$/.test(limit.trim());
    if (!limited && limit.trim()) this.problem ??= 'The limit must be a whole number.';
    return [
      `RETURN ${distinct ? 'DISTINCT ' : ''}${list}`,
      sorting.length ? `ORDER BY ${sorting.join(', ')}` : '',
      limited ? `LIMIT ${Number(limit)}` : '',
    ];
  }
}

/** Writes the form as Cypher. Every value becomes a parameter. */
export function toQuery(model: Model): Query {
  const writer = new Writer(model);
  const where = writer.filter(model.where, true);
  const lines = [`MATCH ${writer.pattern()}`, where && `WHERE ${where}`, ...writer.projection()];
  const parameters = writer.parameters.length ? `{${writer.parameters.join(', ')}}` : '';
  return { draft: { language: 'cypher', text: lines.filter(Boolean).join('\n'), parameters }, problem: writer.problem };
}
