import type { Entry } from '../api/types';
import { shorten } from '../kit/format';

export const kindWords = { label: 'labels', type: 'relationship types', key: 'keys' };

const relations: Record<string, { sign: string; title: string }> = {
  same: { sign: '=', title: 'Same' },
  different: { sign: '≠', title: 'Different' },
  narrower: { sign: '⊂', title: 'Narrower' },
  inverse: { sign: '⇄', title: 'Inverse' },
  repeated: { sign: '&', title: 'Repeated' },
  hop: { sign: '', title: 'Neighbouring' },
  never: { sign: '', title: 'Never widened' },
};

export const signOf = ({ relation }: Entry) => relations[relation]?.sign;

/** Classifies an entry, such as "Same keys of Author". */
export function titleOf({ relation, kind, of }: Entry): string {
  const title = relations[relation]?.title ?? relation.charAt(0).toUpperCase() + relation.slice(1);
  return `${title} ${kindWords[kind]}${of ? ` of ${of}` : ''}`;
}

export const namesOf = ({ names }: Entry) => shorten(names.join(', '), 80);

/** Says what an entry does to queries. */
export function effectOf({ relation, kind, names: [first = '', second = ''], via }: Entry): string {
  switch (relation) {
    case 'same':
      return kind === 'key'
        ? 'Where the key asked for is missing, a query reads another of these.'
        : 'A query for any of these names finds them all.';
    case 'narrower':
      return `A query for ${second} also finds ${first}, and never the reverse.`;
    case 'inverse':
      return first === second
        ? `${first} matches in both directions.`
        : `${first} also matches ${second} the other way round.`;
    case 'repeated':
      return 'Where several of these link the same two nodes, the fact counts once.';
    case 'hop': {
      const place = via?.label
        ? `the ${via.label} at the other end of ${via.type}`
        : `its ${via?.type ?? ''} relationship`;
      return `A node that lacks ${first} reads it from ${place}.`;
    }
    case 'defined':
      return `${first} also matches the nodes that meet an ontology's definition.`;
    case 'transitive':
    case 'chain':
      return `${first} also matches the ends of the paths that imply it.`;
    case 'multivalued':
      return `A test of ${first} holds if it holds for any value in its list.`;
    default:
      return '';
  }
}
