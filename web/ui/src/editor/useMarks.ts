import { useEffect, useMemo, useState } from 'preact/hooks';
import { explain } from '../api/api';
import { noticesOf, type Run } from '../results/run';
import { useWorkspace } from '../shell/workspace';
import type { Draft } from './draft';
import { markError, markNotices, type Mark } from './marks';

const pause = 700;

/** Returns the faults in a draft: those of its last run, or else those that easygraph sees without running it. */
export function useMarks({ language, text }: Draft, run: Run | undefined): Mark[] {
  const { target } = useWorkspace();
  const [checked, setChecked] = useState<{ text: string; marks: Mark[] }>();
  useEffect(() => {
    if (language !== 'cypher' || !text.trim()) return;
    const controller = new AbortController();
    const check = async () => {
      const explanation = await explain(target, text, language, controller.signal).catch(() => undefined);
      if (explanation) setChecked({ text, marks: markNotices(text, explanation.reasons) });
    };
    const timer = setTimeout(() => void check(), pause);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [target, language, text]);

  return useMemo(() => {
    const ran = run?.draft.text === text && run.draft.language === language ? run : undefined;
    if (ran?.error) return markError(text, ran.error.message);
    if (language !== 'cypher') return [];
    if (ran?.answer) return markNotices(text, noticesOf(ran));
    return checked?.text === text ? checked.marks : [];
  }, [run, checked, text, language]);
}
