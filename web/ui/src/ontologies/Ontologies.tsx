import { Network } from 'lucide-preact';
import { useState } from 'preact/hooks';
import type { Model } from '../builder/model';
import { plural } from '../kit/format';
import { Await, Banner, Empty } from '../kit/states';
import { useLoad } from '../kit/useLoad';
import { useWorkspace } from '../shell/workspace';
import { OntologyDetail } from './OntologyDetail';
import { Upload } from './Upload';

export function Ontologies({ explore }: { explore: (model: Model) => void }) {
  const { api, locked } = useWorkspace();
  const loaded = useLoad(api.ontologies);
  const [wanted, setWanted] = useState<string>();
  const all = loaded.data?.ontologies ?? [];
  const chosen = all.find(({ name }) => name === wanted) ?? all[0];
  return (
    <div class="screen">
      <header>
        <h1>Ontologies</h1>
        <p>
          Queries also find what an ontology implies: subclasses, equivalent names, inverse and transitive properties.
        </p>
      </header>
      {locked && <Banner tone="info">{locked}</Banner>}
      <div class="split entries">
        <div class="stack scroll">
          {!locked && <Upload existing={all} onUploaded={setWanted} />}
          {all.length > 0 && (
            <ul class="card rows" aria-label="Ontologies in force">
              {all.map((ontology) => (
                <li key={ontology.name}>
                  <button
                    type="button"
                    class="row"
                    aria-current={ontology === chosen}
                    onClick={() => setWanted(ontology.name)}
                  >
                    <b>{ontology.name}</b>
                    <small>{[plural(ontology.entries, 'rule'), ontology.iri].filter(Boolean).join(' · ')}</small>
                  </button>
                </li>
              ))}
            </ul>
          )}
        </div>
        <section class="card column" aria-label="Ontology">
          <Await loaded={loaded}>
            {() =>
              chosen ? (
                <OntologyDetail key={chosen.name} ontology={chosen} current={loaded.current} explore={explore} />
              ) : (
                <Empty icon={Network} title="No ontology yet">
                  <p>Once one is uploaded, its hierarchy of classes and properties appears here.</p>
                </Empty>
              )
            }
          </Await>
        </section>
      </div>
    </div>
  );
}
