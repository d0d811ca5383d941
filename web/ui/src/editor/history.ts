import { sameDraft, type Draft } from './draft';

export interface Past extends Draft {
  at: number;
}

const mostKept = 50;
const longestKept = 20_000;

function isPast(item: unknown): item is Past {
  const { language, text, parameters, at } = (item ?? {}) as Record<string, unknown>;
  const texts = typeof text === 'string' && typeof parameters === 'string';
  return (language === 'cypher' || language === 'sparql') && texts && typeof at === 'number';
}

export const readHistory = (stored: unknown): Past[] => (Array.isArray(stored) ? stored.filter(isPast) : []);

/** Puts a draft first. One that may hold a password is not kept. */
export function withDraft(history: Past[], draft: Draft, at: number): Past[] {
  const all = draft.text + draft.parameters;
  if (/password/i.test(all) || all.length > longestKept) return history;
  return [{ ...draft, at }, ...history.filter((past) => !sameDraft(past, draft))].slice(0, mostKept);
}
