import { FileUp } from 'lucide-preact';
import { useRef, useState } from 'preact/hooks';
import { asError } from '../api/http';
import type { Ontology, Uploaded } from '../api/types';
import { upload, type Progress } from '../api/upload';
import { Button } from '../kit/Button';
import { Checkbox } from '../kit/fields';
import { number, plural } from '../kit/format';
import { Banner, Failure } from '../kit/states';
import { useWorkspace } from '../shell/workspace';

const mostMiB = 256;
const steps = { sending: 'Sending the file', checking: 'Checking the file', importing: 'Writing to the graph' };

export function Upload({ existing, onUploaded }: { existing: Ontology[]; onUploaded: (name?: string) => void }) {
  const { target, refresh, tell } = useWorkspace();
  const [file, setFile] = useState<File>();
  const [intoGraph, setIntoGraph] = useState(false);
  const [progress, setProgress] = useState<Progress>();
  const [outcome, setOutcome] = useState<{ result?: Uploaded; error?: Error; intoGraph?: boolean }>({});
  const controller = useRef<AbortController>(null);
  const form = useRef<HTMLElement>(null);
  const replaces = existing.find(({ source }) => source === file?.name);

  const choose = (input: HTMLInputElement) => {
    const chosen = input.files?.[0];
    input.value = ''; // so that the same file, once mended, can be chosen again
    const tooLarge = chosen && chosen.size > mostMiB * 2 ** 20;
    setFile(tooLarge ? undefined : chosen);
    setOutcome(
      tooLarge
        ? {
            error: new Error(
              `${chosen.name} is larger than ${mostMiB} MiB. Compress it with gzip, or use easygraph import.`,
            ),
          }
        : {},
    );
  };
  const send = async (chosen: File) => {
    controller.current = new AbortController();
    setOutcome({});
    setProgress({ step: 'sending', done: 0, total: chosen.size });
    try {
      const result = await upload(target, chosen, intoGraph, setProgress, controller.current.signal);
      setOutcome({ result, intoGraph });
      setFile(undefined);
      setIntoGraph(false);
      onUploaded(result.ontology?.name);
      // The upload goes on if the user turns to another screen.
      if (!form.current) tell({ text: `${chosen.name} is uploaded.` });
    } catch (error) {
      setOutcome({ error: asError(error) });
      if (!form.current) tell({ text: asError(error).message, failed: true });
    }
    setProgress(undefined);
    refresh();
  };
  return (
    <section ref={form} class="card upload" aria-label="Upload">
      <label class="drop">
        <FileUp size={24} strokeWidth={1.5} aria-hidden />
        <b>{file?.name ?? 'Choose a file, or drop it here'}</b>
        <small>Turtle, RDF/XML, JSON-LD, N-Triples, TriG or N-Quads</small>
        <input type="file" disabled={!!progress} onChange={(event) => choose(event.currentTarget)} />
      </label>
      {replaces && <Banner tone="warning">This replaces the ontology {replaces.name}.</Banner>}
      <div>
        <Checkbox checked={intoGraph} onChange={setIntoGraph}>
          Also store its statements in the graph
        </Checkbox>
        <small class="under">
          {intoGraph
            ? 'They are written with your rights, and stay if the ontology is removed.'
            : 'Otherwise the graph is not changed.'}
        </small>
      </div>
      {progress ? (
        <div class="line" role="status">
          <label class="spacer">
            <small>
              {steps[progress.step]}
              {progress.step === 'importing'
                ? `: ${number(progress.done)} of ${plural(progress.total, 'statement')}`
                : '…'}
            </small>
            {progress.step === 'checking' ? (
              <progress key="unknown" />
            ) : (
              <progress value={progress.done} max={progress.total} />
            )}
          </label>
          <Button onClick={() => controller.current?.abort()}>Stop</Button>
        </div>
      ) : (
        <Button look="primary" disabled={!file} onClick={() => void (file && send(file))}>
          Upload
        </Button>
      )}
      {outcome.error && <Failure error={outcome.error} />}
      {outcome.result && <Report {...outcome.result} stored={outcome.intoGraph} />}
    </section>
  );
}

function Report({
  statements,
  added,
  inNamedGraphs,
  prefixed = {},
  skippedImports,
  ontology,
  stored,
}: Uploaded & { stored?: boolean }) {
  const renamed = Object.values(prefixed);
  return (
    <Banner tone={skippedImports ? 'warning' : 'success'}>
      <p>
        Read {plural(statements, 'statement')}
        {stored && `; ${number(added)} new to the graph`}.{' '}
        {ontology && `${ontology.name} is in force, with ${plural(ontology.entries, 'rule')}.`}
      </p>
      {stored && inNamedGraphs && <p>Named graphs were merged into one.</p>}
      {renamed.length > 0 && <p>These names have a prefix, since theirs was taken: {renamed.join(', ')}.</p>}
      {skippedImports && <p>Its imports are not fetched, so upload them too: {skippedImports.join(', ')}</p>}
    </Banner>
  );
}
