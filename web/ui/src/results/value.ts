// Values stay in the Query API's typed form, where a number or a time is text, so
// that JavaScript never rounds one.

export type Properties = Record<string, Value>;

export interface GraphNode {
  $type: 'Node';
  _value: { _element_id: string; _labels: string[]; _properties: Properties };
}

export interface GraphRelationship {
  $type: 'Relationship';
  _value: {
    _element_id: string;
    _start_node_element_id: string;
    _end_node_element_id: string;
    _type: string;
    _properties: Properties;
  };
}

export type Element = GraphNode | GraphRelationship;

type Temporal = 'Date' | 'Time' | 'LocalTime' | 'ZonedDateTime' | 'OffsetDateTime' | 'LocalDateTime' | 'Duration';

export type Value =
  | { $type: 'Null'; _value: null }
  | { $type: 'Boolean'; _value: boolean }
  | { $type: 'Integer' | 'Float' | 'String' | 'Base64' | 'Point' | Temporal | 'IRI' | 'Blank'; _value: string }
  | { $type: 'Literal'; _value: string; datatype?: string; language?: string }
  | { $type: 'List'; _value: Value[] }
  | { $type: 'Map'; _value: Properties }
  | { $type: 'Path'; _value: Element[] }
  | Element;

const numeral = /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i;
const numericTypes = /XMLSchema#(\w*([iI]nteger|[iI]nt|[lL]ong|[sS]hort|[bB]yte)|decimal|double|float)$/;

/** Whether a value is a finite number. */
export const isNumber = (value: Value) =>
  value.$type === 'Literal'
    ? numericTypes.test(value.datatype ?? '') && numeral.test(value._value)
    : (value.$type === 'Integer' || value.$type === 'Float') && numeral.test(value._value);

const object = (members: [string, string][]) => `{${members.map(([k, v]) => `${JSON.stringify(k)}: ${v}`).join(', ')}}`;

export const objectJson = (members: [string, Value][]) => object(members.map(([key, value]) => [key, toJson(value)]));

/** Writes a value as JSON. Integers keep all their digits; times, points, NaN and infinities become strings. */
export function toJson(value: Value): string {
  const text = JSON.stringify;
  switch (value.$type) {
    case 'Integer':
    case 'Float':
      return isNumber(value) ? value._value : text(value._value);
    case 'List':
    case 'Path':
      return `[${value._value.map(toJson).join(', ')}]`;
    case 'Map':
      return objectJson(Object.entries(value._value));
    case 'Node':
    case 'Relationship': {
      const element = value._value;
      const names =
        '_labels' in element
          ? { labels: element._labels }
          : {
              type: element._type,
              startNodeElementId: element._start_node_element_id,
              endNodeElementId: element._end_node_element_id,
            };
      const members = Object.entries({ elementId: element._element_id, ...names });
      return object([
        ...members.map(([key, member]): [string, string] => [key, text(member)]),
        ['properties', objectJson(Object.entries(element._properties))],
      ]);
    }
    case 'IRI':
      return text({ type: 'uri', value: value._value });
    case 'Blank':
      return text({ type: 'bnode', value: value._value.slice(2) });
    case 'Literal':
      return text({ type: 'literal', value: value._value, datatype: value.datatype, 'xml:lang': value.language });
    default:
      return text(value._value);
  }
}

/** Writes a single value bare, and any other as JSON. */
export const toText = (value: Value) => (typeof value._value === 'string' ? value._value : toJson(value));

/** Neo4j gives keys in no fixed order. */
export const inOrder = (properties: Properties) => Object.entries(properties).sort(([a], [b]) => (a < b ? -1 : 1));

/** Calls visit for each node and relationship in a value. */
export function eachElement(value: Value, visit: (element: Element) => void): void {
  if (value.$type === 'Node' || value.$type === 'Relationship') visit(value);
  else if (value.$type === 'List' || value.$type === 'Path' || value.$type === 'Map') {
    for (const item of Object.values<Value>(value._value)) eachElement(item, visit);
  }
}

export const lastPart = (iri: string) => /[^/#]+(?=[/#]*$)/.exec(iri.slice(-300))?.[0] ?? iri;

const telling = [/^(name|title|label)$/i, /(last|sur|family|full)_?name$/i, /name$|title$/i, /^(uri|id)$/i];

/** Chooses the value that best names a node. */
export function captionOf({ _value: { _properties, _labels } }: GraphNode): string {
  const all = inOrder(_properties);
  const named = telling.map((pattern) => all.find(([key]) => pattern.test(key))).find(Boolean);
  const [key, value] = named ?? all.find(([, { $type }]) => $type === 'String') ?? all[0] ?? [];
  if (!value) return _labels[0] ?? '';
  return key === 'uri' ? lastPart(toText(value)) : toText(value);
}
