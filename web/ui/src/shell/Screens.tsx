import { useEffect, useState } from 'preact/hooks';
import { Builder } from '../builder/Builder';
import { toQuery } from '../builder/cypher';
import { blank, type Model } from '../builder/model';
import { Dictionary } from '../dictionary/Dictionary';
import { Editor } from '../editor/Editor';
import { blankDraft, fromLink, type Draft } from '../editor/draft';
import { Ontologies } from '../ontologies/Ontologies';
import { Concepts } from '../overview/Concepts';
import { useRunner } from '../results/useRunner';
import { go, type Route } from './route';
import { useWorkspace } from './workspace';

/** Chooses the screen. The queries and their results are kept here, so they outlast a visit to another. */
export function Screens({ route }: { route: Route }) {
  const { target } = useWorkspace();
  const [model, setModel] = useState(blank);
  const [draft, setDraft] = useState(blankDraft);
  const builderRunner = useRunner();
  const editorRunner = useRunner();

  // A link only ever fills the editor.
  const clearResult = editorRunner.clear;
  useEffect(() => {
    const linked = route.screen === 'editor' && fromLink(route.query);
    if (!linked) return;
    setDraft(linked);
    clearResult();
  }, [route, clearResult]);

  const explore = (start: Model) => {
    setModel(start);
    builderRunner.start(toQuery(start).draft);
    go('builder');
  };
  const edit = (text: Draft) => {
    setDraft(text);
    clearResult();
    go('editor');
  };
  switch (route.screen) {
    case 'builder':
      return <Builder model={model} setModel={setModel} runner={builderRunner} edit={edit} />;
    case 'editor': {
      const linked = route.query.get('db');
      const otherDatabase = linked && linked !== target.database ? linked : undefined;
      return <Editor draft={draft} setDraft={setDraft} runner={editorRunner} meantFor={otherDatabase} />;
    }
    case 'dictionary':
      return <Dictionary tab={route.tab} />;
    case 'ontologies':
      return <Ontologies explore={explore} />;
    default:
      return <Concepts explore={explore} />;
  }
}
