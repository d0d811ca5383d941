import type { Language } from '../api/types';

/** A query as the user has it. */
export interface Draft {
  language: Language;
  text: string;
  /** A JSON object as text, or empty. */
  parameters: string;
}

export const blankDraft: Draft = { language: 'cypher', text: '', parameters: '' };

export const sameDraft = (a: Draft, b: Draft) =>
  a.language === b.language && a.text === b.text && a.parameters === b.parameters;

/** Says what is wrong with a draft's parameters, if anything. */
export function parameterFault({ language, parameters }: Draft): string | undefined {
  if (language !== 'cypher' || !parameters.trim()) return undefined;
  try {
    const parsed: unknown = JSON.parse(parameters);
    if (typeof parsed === 'object' && parsed && !Array.isArray(parsed)) return undefined;
    return 'The parameters must be a JSON object, such as {"name": "Ada"}.';
  } catch (error) {
    return `The parameters are not valid JSON: ${(error as Error).message}`;
  }
}

/** Returns the part of a link, from "#" on, that opens a draft. */
export function toLink({ language, text, parameters }: Draft, database: string): string {
  const query = new URLSearchParams({ db: database, q: text });
  if (language !== 'cypher') query.set('language', language);
  else if (parameters.trim()) query.set('parameters', parameters);
  return `#/editor?${query.toString()}`;
}

export function fromLink(query: URLSearchParams): Draft | undefined {
  // The editor has only line feeds, and Neo4j's positions must fit its text.
  const read = (name: string) => query.get(name)?.replace(/\r\n?/g, '\n');
  const text = read('q');
  if (text === undefined) return undefined;
  return {
    language: query.get('language') === 'sparql' ? 'sparql' : 'cypher',
    text,
    parameters: read('parameters') ?? '',
  };
}
