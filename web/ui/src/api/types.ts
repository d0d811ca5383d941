// The replies of easygraph's API, which docs/api.md describes.

export type Kind = 'label' | 'type' | 'key';
export type OwnerKind = 'label' | 'type';
export type Language = 'cypher' | 'sparql';

export interface Session {
  authentication: boolean;
  user: string;
  administrator: boolean;
  readOnly: boolean;
  databases: { name: string; default: boolean }[];
  version: string;
  neo4jVersion: string;
}

export interface Status {
  ready: boolean;
  revision: number;
  pruningSuspended: boolean;
  scanning?: { step: string; done: number; total: number };
  error?: string;
  suggestions: number;
  conflicts: { entry: Entry; cause: string }[];
}

export interface Spelling {
  name: string;
  count: number;
}

export interface Concept extends Spelling {
  spellings: Spelling[];
  narrower?: Spelling[];
  inverse?: Spelling[];
  implied?: boolean;
  repeated?: boolean;
}

export interface Overview {
  nodes: number;
  relationships: number;
  labels: Concept[];
  types: Concept[];
  keys: string[];
  links: { from: string; type: string; to: string; count: number }[];
}

export interface Key {
  name: string;
  spellings: Spelling[];
  types: string[];
}

export interface Step {
  type: string;
  outgoing: boolean;
  label: string;
  count: number;
}

export interface Detail {
  keys: Key[];
  steps: Step[];
}

export interface Entry {
  relation: string;
  kind: Kind;
  of?: string;
  ofKind?: OwnerKind;
  names: string[];
  via?: { type: string; outgoing: boolean; label?: string; key?: string };
}

/** An entry with the reasons for and against it. */
export interface Weighed extends Entry {
  id: string;
  source?: string;
  evidence?: string[];
  values?: string[];
  scores?: { levenshtein: number; lin: number };
}

export interface Item extends Weighed {
  counts: number[];
}

export interface Pair extends Weighed {
  outcome: 'joined' | 'suggested' | 'apart';
}

export interface Listing {
  groups: Item[];
  suggestions: Item[];
  relations: Item[];
}

export type Wish = { action: 'accept' | 'reject' | 'add' } & ({ id: string } | { entry: Entry });

export interface Decision {
  id: string;
  entry: Entry;
  reject?: boolean;
  by?: string;
  at?: string;
}

export interface Scope {
  kind: Kind;
  of?: string;
  ofKind?: OwnerKind;
}

export interface Scores {
  rows: string[];
  levenshtein: number[][];
  lin: number[][];
  threshold: number;
  pairs: Pair[];
}

export interface Advice {
  statement: string;
  reason: string;
  saves: number;
}

export interface Notice {
  code: string;
  message: string;
  position?: { offset: number };
}

export interface Explanation {
  statement: string;
  status: 'rewritten' | 'unchanged' | 'unsupported';
  write?: boolean;
  observe?: boolean;
  reasons: Notice[];
  names: { kind: Kind; name: string; added: string; of?: string; source: string; evidence: string[] | null }[];
  plans: { before: string; after: string; rules: { rule: string; reason: string }[] | null }[];
  advice: Advice[];
  paper?: string;
  paperError?: string;
  /** For SPARQL, the translation before widening. */
  cypher?: string;
  /** Its parameters as JSON, if it has any. */
  parameters?: string;
}

export interface Ontology {
  name: string;
  iri?: string;
  source?: string;
  entries: number;
  notApplied?: Record<string, number>;
}

export interface Term {
  iri: string;
  name: string;
  sort: string;
  broader?: string[];
  same?: string[];
}

export interface Uploaded {
  statements: number;
  added: number;
  inNamedGraphs?: number;
  prefixed?: Record<string, string>;
  skippedImports?: string[];
  ontology?: Ontology;
}
