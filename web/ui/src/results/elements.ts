import type { Answer } from '../api/query';
import { eachElement, lastPart, toJson, type Element, type GraphNode, type Value } from './value';

/** Reads a row of subject, predicate and object as two nodes and a relationship. */
function fromTriple([subject, predicate, object]: Value[]): Element[] {
  if (!subject || !object || predicate?.$type !== 'IRI' || (subject.$type !== 'IRI' && subject.$type !== 'Blank'))
    return [];
  const node = (term: Value): GraphNode => ({
    $type: 'Node',
    _value: {
      _element_id: toJson(term),
      _labels: [],
      _properties: { [term.$type === 'Literal' ? 'value' : 'uri']: term },
    },
  });
  const [start, end] = [toJson(subject), toJson(object)];
  const link = { _start_node_element_id: start, _end_node_element_id: end, _type: lastPart(predicate._value) };
  const id = start + toJson(predicate) + end;
  return [
    node(subject),
    node(object),
    { $type: 'Relationship', _value: { _element_id: id, ...link, _properties: { uri: predicate } } },
  ];
}

/** Returns the nodes and relationships in an answer, by id. With triples, rows of three RDF terms count as such. */
export function elementsOf({ rows }: Answer, triples: boolean): Map<string, Element> {
  const elements = new Map<string, Element>();
  for (const row of rows) {
    for (const value of triples && row.length === 3 ? fromTriple(row) : row) {
      eachElement(value, (element) => elements.set(element._value._element_id, element));
    }
  }
  return elements;
}
