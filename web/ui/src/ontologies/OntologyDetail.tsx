import { Trash2 } from 'lucide-preact';
import { useCallback, useState } from 'preact/hooks';
import { asError } from '../api/http';
import type { Ontology } from '../api/types';
import type { Model } from '../builder/model';
import { Button } from '../kit/Button';
import { Dialog } from '../kit/Dialog';
import { number, sentence } from '../kit/format';
import { Await, Banner } from '../kit/states';
import { useLoad } from '../kit/useLoad';
import { useWorkspace } from '../shell/workspace';
import { Hierarchy } from './Hierarchy';

interface Props {
  ontology: Ontology;
  /** False while the list is out of date, when the ontology may be gone. */
  current: boolean;
  explore: (model: Model) => void;
}

export function OntologyDetail({ ontology: { name, notApplied }, current, explore }: Props) {
  const { api, locked, refresh, tell } = useWorkspace();
  const loaded = useLoad(
    useCallback(() => (current ? api.terms(name) : new Promise<never>(() => undefined)), [api, name, current]),
  );
  const [asking, setAsking] = useState(false);
  const remove = async () => {
    setAsking(false);
    try {
      await api.removeOntology(name);
      tell({ text: `Removed ${name}.` });
    } catch (error) {
      tell({ text: sentence(asError(error).message), failed: true });
    }
    refresh();
  };
  return (
    <>
      <div class="toolbar">
        <h2 class="spacer">{name}</h2>
        <Button icon={Trash2} disabled={!!locked} onClick={() => setAsking(true)}>
          Remove
        </Button>
      </div>
      <div class="detail scroll">
        {notApplied && (
          <Banner tone="info">
            Not applied to queries:{' '}
            {Object.entries(notApplied)
              .map(([construct, count]) => `${construct} (${number(count)})`)
              .join('; ')}
            .
          </Banner>
        )}
        <Await loaded={loaded}>{({ terms }) => <Hierarchy terms={terms} explore={explore} />}</Await>
      </div>
      {asking && (
        <Dialog
          danger
          title={`Remove ${name}?`}
          action="Remove"
          onConfirm={() => void remove()}
          onCancel={() => setAsking(false)}
        >
          <p>
            Queries will no longer find what it implies. The graph is not changed, and the file can be uploaded again.
          </p>
        </Dialog>
      )}
    </>
  );
}
