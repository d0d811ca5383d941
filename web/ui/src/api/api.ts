import { parse, stringify } from 'lossless-json';
import { send, type Call, type Connection } from './http';
import type * as T from './types';

/** One database, as one login reaches it. */
export interface Target {
  connection: Connection;
  database: string;
}

export const apiPath = ({ database }: Target, route: string) => `api/v1/db/${encodeURIComponent(database)}/${route}`;

export async function needsLogin(): Promise<boolean> {
  return ((await (await send({}, 'api/v1/authentication')).json()) as { required: boolean }).required;
}

export async function getSession(connection: Connection): Promise<T.Session> {
  return (await (await send(connection, 'api/v1/session')).json()) as T.Session;
}

async function json<Reply>(target: Target, route: string, call?: Call): Promise<Reply> {
  return (await (await send(target.connection, apiPath(target, route), call)).json()) as Reply;
}

export const getListing = (target: Target) => json<T.Listing>(target, 'dictionary');

export const getStatus = (target: Target, signal: AbortSignal) => json<T.Status>(target, 'status', { signal });

/** Keeps the parameters as text, since JavaScript's numbers would round 64-bit integers. */
export function parseExplanation(text: string): T.Explanation {
  const reply = JSON.parse(text) as Omit<T.Explanation, 'parameters'> & { parameters?: object };
  const exact = Object.keys(reply.parameters ?? {}).length ? (parse(text) as typeof reply).parameters : undefined;
  return { ...reply, parameters: stringify(exact, undefined, 2) };
}

export async function explain(
  target: Target,
  statement: string,
  language: T.Language,
  signal: AbortSignal,
  paper?: true,
) {
  const body = JSON.stringify({ statement, paper, language });
  return parseExplanation(await (await send(target.connection, apiPath(target, 'explain'), { body, signal })).text());
}

/**
 * The routes about one revision of a dictionary. What they give is kept, and the
 * next revision gets a new Api, so whatever depends on this one then loads again.
 */
export class Api {
  private readonly replies = new Map<string, Promise<unknown>>();

  constructor(
    private readonly target: Target,
    readonly revision: string,
  ) {}

  private kept<Reply>(route: string): Promise<Reply> {
    let reply = this.replies.get(route);
    if (!reply) {
      reply = json(this.target, route);
      reply.catch(() => this.replies.delete(route));
      this.replies.set(route, reply);
    }
    return reply as Promise<Reply>;
  }

  overview = () => this.kept<T.Overview>('concepts');
  detail = (kind: T.OwnerKind, name: string) => this.kept<T.Detail>(`concept?${kind}=${encodeURIComponent(name)}`);
  listing = () => this.kept<T.Listing>('dictionary');
  decisions = () => this.kept<{ decisions: T.Decision[] }>('decisions');
  advice = () => this.kept<{ advice: T.Advice[] }>('advice');
  ontologies = () => this.kept<{ ontologies: T.Ontology[] }>('ontologies');
  terms = (name: string) => this.kept<{ terms: T.Term[] }>(`ontologies/${encodeURIComponent(name)}`);

  scores = (scope: T.Scope, names: string[], signal: AbortSignal) =>
    json<T.Scores>(this.target, 'scores', { body: JSON.stringify({ ...scope, names }), signal });
  decide = (wish: T.Wish) => json<{ decision: T.Decision }>(this.target, 'decisions', { body: JSON.stringify(wish) });
  undo = (id: string) => json<unknown>(this.target, `decisions/${id}`, { method: 'DELETE' });
  removeOntology = (name: string) =>
    json<unknown>(this.target, `ontologies/${encodeURIComponent(name)}`, { method: 'DELETE' });
  file = async (route: string) => (await send(this.target.connection, apiPath(this.target, route))).blob();
}
