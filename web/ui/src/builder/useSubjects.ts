import { useCallback } from 'preact/hooks';
import type { Detail, OwnerKind } from '../api/types';
import { useLoad } from '../kit/useLoad';
import { useWorkspace } from '../shell/workspace';
import type { Field, PatternNode } from './model';

/** A node or a relationship of the pattern. */
export interface Subject {
  node: number;
  part: Field['part'];
  kind: OwnerKind;
  name: string;
  /** Its name, with a number if the pattern has that name twice. */
  title: string;
  /** Undefined while it loads. */
  detail?: Detail;
}

export function subjectsOf(nodes: PatternNode[]): Subject[] {
  const all = nodes.flatMap(({ id, label, link }): Omit<Subject, 'title'>[] => [
    ...(link ? [{ node: id, part: 'link', kind: 'type', name: link.type } as const] : []),
    { node: id, part: 'node', kind: 'label', name: label },
  ]);
  return all.map((subject) => {
    const alike = all.filter(({ kind, name }) => kind === subject.kind && name === subject.name);
    const name = subject.name || (subject.kind === 'label' ? 'any node' : 'any relationship');
    return { ...subject, title: alike.length > 1 ? `${name} ${alike.indexOf(subject) + 1}` : name };
  });
}

export const subjectOf = (subjects: Subject[], field: Pick<Field, 'node' | 'part'>) =>
  subjects.find(({ node, part }) => node === field.node && part === field.part);

/** Loads what exists for each part of the pattern. */
export function useSubjects(nodes: PatternNode[]) {
  const { api } = useWorkspace();
  const load = useCallback(() => {
    const described = async (subject: Subject): Promise<Subject> => {
      const { kind, name } = subject;
      return { ...subject, detail: kind === 'type' && !name ? { keys: [], steps: [] } : await api.detail(kind, name) };
    };
    return Promise.all(subjectsOf(nodes).map(described));
  }, [api, nodes]);
  const { data = [], error, retry } = useLoad(load);
  const subjects = subjectsOf(nodes).map((subject) => ({ ...subject, detail: subjectOf(data, subject)?.detail }));
  return { subjects, error, retry };
}
