import { ApiError } from './http';
import { RowSplitter } from './splitter';

/** The most text that one result may keep in the page. */
export const mostText = 64 * 2 ** 20;

export interface Split {
  /** The reply without its rows. After an early stop it lacks what follows them. */
  envelope: unknown;
  rows: string[];
  capped: boolean;
  /** Set if the reply was left unread, so that the server may still be at work. */
  abandoned: boolean;
}

export const brokenOff = () => new ApiError('The connection broke before the answer was complete.');

/** Reads at most cap rows. With toTheEnd it drops the others instead of hanging up. */
export async function readRows(response: Response, key: string, cap: number, toTheEnd = false): Promise<Split> {
  if (!response.body) throw brokenOff();
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  const splitter = new RowSplitter(key);
  const rows: string[] = [];
  let size = 0;
  let capped = false;
  try {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      for (const row of splitter.push(piece.value)) {
        size += row.length;
        capped ||= rows.length === cap || size > mostText;
        if (!capped) rows.push(row);
      }
      capped ||= size + splitter.pending > mostText;
      if (capped && !toTheEnd && splitter.amongRows) {
        await reader.cancel();
        return { envelope: splitter.head(), rows, capped, abandoned: true };
      }
    }
    return { envelope: splitter.envelope(), rows, capped, abandoned: false };
  } catch {
    throw brokenOff();
  }
}
