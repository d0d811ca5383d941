import { ArrowLeft, ArrowRight, MoveHorizontal } from 'lucide-preact';
import type { Concept, Step } from '../api/types';
import { number } from '../kit/format';
import type { Option } from '../kit/Menu';
import { Name } from '../kit/Name';
import type { Direction, Field } from './model';
import type { Subject } from './useSubjects';

// The choices that the builder offers. Each is found under any of its spellings.

export const arrows = { out: ArrowRight, in: ArrowLeft, either: MoveHorizontal };
export const directionWords = { out: 'to', in: 'from', either: 'with' };

const otherSpellings = (concept?: Pick<Concept, 'spellings'>) =>
  concept?.spellings.slice(1).map(({ name }) => name) ?? [];

export function conceptOptions(labels: Concept[]): Option<string>[] {
  const option = (name: string) => ({
    value: name,
    text: name || 'any node',
    content: <Name kind="label" name={name} />,
  });
  return [
    ...labels.map((concept) => ({
      ...option(concept.name),
      hint: concept.count ? number(concept.count) : 'implied',
      also: otherSpellings(concept),
    })),
    option(''),
  ];
}

export interface Way {
  type: string;
  direction: Direction;
  label: string;
}

export function stepOptions(steps: Step[], types: Concept[]): Option<Way>[] {
  const concepts = new Map(types.map((concept) => [concept.name, concept]));
  const option = (way: Way, count?: number): Option<Way> => {
    const Arrow = arrows[way.direction];
    return {
      value: way,
      text: `${way.type || 'any relationship'} ${directionWords[way.direction]} ${way.label || 'any node'}`,
      content: (
        <span class="line">
          <Name kind="type" name={way.type} /> <Arrow size={14} aria-hidden /> <Name kind="label" name={way.label} />
        </span>
      ),
      name: way.type || way.label,
      hint: count === undefined ? '' : number(count),
      also: otherSpellings(concepts.get(way.type)),
    };
  };
  const named = steps.map(({ type, outgoing, label, count }) =>
    option({ type, direction: outgoing ? 'out' : 'in', label }, count),
  );
  const any = [...new Set(steps.map(({ label }) => label))].map((label) =>
    option({ type: '', direction: 'either', label }),
  );
  // In a long list, the way that needs no knowledge of the names must not be lost at the end.
  return [...any.splice(0, named.length > 8 ? 1 : 0), ...named, ...any];
}

export function FieldName({ subject, field }: { subject?: Subject; field: Field }) {
  return (
    <span class="field">
      {field.key === undefined ? subject?.title : <span class="muted">{subject?.title} </span>}
      {field.key}
    </span>
  );
}

export function fieldOptions(subjects: Subject[], withWholes: boolean): Option<Field>[] | undefined {
  if (subjects.some(({ detail }) => !detail)) return undefined;
  return subjects.flatMap((subject) => {
    const { node, part, title, detail } = subject;
    const option = (field: Field, hint: string, also: string[] = []) => ({
      value: field,
      text: field.key === undefined ? title : `${title} ${field.key}`,
      name: field.key,
      content: <FieldName subject={subject} field={field} />,
      hint,
      also,
    });
    return [
      ...(withWholes ? [option({ node, part, types: [] }, part === 'node' ? 'whole node' : 'whole relationship')] : []),
      ...(detail?.keys ?? []).map((key) =>
        option({ node, part, key: key.name, types: key.types }, key.types.join(', '), otherSpellings(key)),
      ),
    ];
  });
}
