import { apiPath, type Target } from './api';
import { ApiError, loginHeaders, refusal, unreachable, type ErrorBody } from './http';
import type { Uploaded } from './types';

export type Progress = { step: 'checking' } | { step: 'sending' | 'importing'; done: number; total: number };

type Line = ErrorBody & Uploaded & { progress?: { done: number; total: number } };

function lastWholeLine(text: string): Line | undefined {
  const line = text.split('\n').at(-2);
  return line ? (JSON.parse(line) as Line) : undefined;
}

/** Sends an RDF file. Only XMLHttpRequest reports how much of a body has gone. */
export function upload(
  target: Target,
  file: File,
  intoGraph: boolean,
  report: (progress: Progress) => void,
  signal: AbortSignal,
): Promise<Uploaded> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    const query = new URLSearchParams({ name: file.name, import: String(intoGraph) });
    request.open('POST', apiPath(target, `ontologies?${query.toString()}`));
    const types = { 'Content-Type': 'application/octet-stream', Accept: 'application/jsonl' };
    for (const [name, value] of Object.entries({ ...loginHeaders(target.connection), ...types })) {
      request.setRequestHeader(name, value);
    }
    request.upload.onprogress = ({ loaded, total }) => report({ step: 'sending', done: loaded, total });
    request.upload.onload = () => report({ step: 'checking' });
    request.onprogress = () => {
      const progress = request.status === 200 && lastWholeLine(request.responseText)?.progress;
      if (progress) report({ step: 'importing', ...progress });
    };
    request.onload = () => {
      if (request.status !== 200) {
        reject(refusal(target.connection, request.status, request.responseText));
        return;
      }
      const last = lastWholeLine(request.responseText);
      const error = last?.errors?.[0];
      if (error) reject(new ApiError(error.message, error.code));
      else if (!last || last.progress) reject(unreachable());
      else resolve(last);
    };
    request.onerror = () => reject(unreachable());
    request.onabort = () =>
      reject(new Error('The upload was stopped. What was already stored stays; send the file again to finish.'));
    signal.addEventListener('abort', () => request.abort());
    request.send(file);
  });
}
