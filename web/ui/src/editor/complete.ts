import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { Api } from '../api/api';
import type { Concept, Overview, OwnerKind } from '../api/types';
import { number } from '../kit/format';
import { functions, keywords, quote, sparqlKeywords } from './words';

export type Place = { wants: OwnerKind | 'word' } | { wants: 'key'; owner?: { kind: OwnerKind; name: string } };

const identifier = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
const anyName = `(?:\`(?:[^\`]|\`\`)*\`|${identifier})`;
const unquoted = (name: string) => (name.startsWith('`') ? name.slice(1, -1).replaceAll('``', '`') : name);
const pattern = (source: string) => new RegExp(source, 'u');

const afterDot = pattern(String.raw`(${identifier})\.$`);
const inElementMap = pattern(String.raw`([(\[])\s*(?:${identifier})?\s*:\s*(${anyName})\s*\{(?:[^{}]*,)?\s*$`);
const afterMapKey = pattern(String.raw`[{,]\s*${anyName}\s*:\s*$`);
const afterColon = pattern(String.raw`(\[\s*(?:${identifier})?\s*)?:\s*(?:!?${anyName}\s*[|&:]\s*)*!?$`);

const owner = (bracket = '(', name = '') =>
  ({ kind: bracket === '[' ? 'type' : 'label', name: unquoted(name) }) as const;

/** Works out what sort of name belongs after the text before, in the statement whole. */
export function placeAfter(before: string, whole: string): Place {
  const near = before.slice(-500);
  const variable = afterDot.exec(near)?.[1];
  if (variable) {
    const bound = pattern(String.raw`([(\[])\s*${variable}\s*:\s*(${anyName})`).exec(whole);
    return { wants: 'key', owner: bound ? owner(bound[1], bound[2]) : undefined };
  }
  const element = inElementMap.exec(near);
  if (element) return { wants: 'key', owner: owner(element[1], element[2]) };
  const inMap = near.lastIndexOf('{') > near.lastIndexOf('}') && afterMapKey.test(near);
  const colon = !inMap && afterColon.exec(near);
  return { wants: colon ? (colon[1] === undefined ? 'label' : 'type') : 'word' };
}

const name = (text: string, detail?: string, boost = 0): Completion => ({
  label: text,
  apply: quote(text),
  detail,
  boost,
});

const spellingsOf = (concepts: Pick<Concept, 'name' | 'spellings'>[], detail: (i: number) => string) =>
  concepts.flatMap((concept, i) =>
    concept.spellings.map((s) =>
      s.name === concept.name ? name(s.name, detail(i), 1) : name(s.name, `same as ${concept.name}`),
    ),
  );

const words: Completion[] = [
  ...keywords.map((label) => ({ label, boost: 1 })),
  ...functions.map((label) => ({ label, detail: 'function' })),
];

async function optionsFor(place: Place, api: Api, overview: Overview): Promise<Completion[]> {
  if (place.wants === 'word') return words;
  if (place.wants !== 'key') {
    const concepts = place.wants === 'label' ? overview.labels : overview.types;
    return spellingsOf(concepts, (i) => number(concepts[i]?.count ?? 0));
  }
  const detail = place.owner && (await api.detail(place.owner.kind, place.owner.name).catch(() => undefined));
  if (!detail?.keys.length) return overview.keys.map((key) => name(key));
  return spellingsOf(detail.keys, (i) => detail.keys[i]?.types.join(', ') ?? '');
}

const inText = ({ state, pos }: CompletionContext) =>
  /string|comment/.test(syntaxTree(state).resolveInner(pos, -1).name);

export async function completeCypher(
  context: CompletionContext,
  api: Api,
  overview: Overview,
): Promise<CompletionResult | null> {
  const from = context.matchBefore(/[\w\u00c0-\uffff]*/)?.from ?? context.pos;
  const whole = context.state.doc.toString();
  if (inText(context) || /[`$\d]/.test(whole.charAt(from - 1)) || /\d/.test(whole.charAt(from))) return null;
  const place = placeAfter(whole.slice(0, from), whole);
  // Short words are mostly variables, which Enter must not turn into keywords.
  if (place.wants === 'word' && context.pos - from < 3 && !context.explicit) return null;
  return {
    from,
    options: await optionsFor(place, api, overview),
    validFor: place.wants === 'word' ? /^\w{3,}$/ : /^\w*$/,
  };
}

/** Completes keywords, and after a prefix the graph's names. */
export function completeSparql(context: CompletionContext, { labels, types, keys }: Overview): CompletionResult | null {
  const from = context.matchBefore(/\w*/)?.from ?? context.pos;
  const before = context.state.sliceDoc(context.state.doc.lineAt(from).from, from);
  if (inText(context) || /[?$]$|<[^\s>]*$|PREFIX\s/i.test(before)) return null;
  if (!before.endsWith(':')) {
    return context.pos - from < 3 && !context.explicit
      ? null
      : { from, options: sparqlKeywords.map((label) => ({ label })) };
  }
  const spelt = (concepts: Concept[]) => concepts.flatMap(({ spellings }) => spellings.map((s) => s.name));
  const names = /(\ba|:type)\s+\w*:$/.test(before) ? spelt(labels) : [...spelt(types), ...keys];
  const local = [...new Set(names)].filter((text) => /^\p{L}[\p{L}\p{N}_-]*$/u.test(text));
  return { from, options: local.map((label) => ({ label })), validFor: /^\w*$/ };
}
