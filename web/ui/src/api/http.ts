/** A login to easygraph. It lives in memory only. */
export interface Connection {
  /** The Authorization header, or undefined while Neo4j's authentication is off. */
  authorization?: string;
  /** Called when the login is no longer accepted. */
  onRefused?: () => void;
}

/** A failure in the shape that both Neo4j and easygraph report. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly code = '',
    readonly status = 0,
  ) {
    super(message);
  }
}

export interface ErrorBody {
  errors?: { code: string; message: string }[];
}

export const unreachable = () =>
  new ApiError('easygraph cannot be reached. Check that it is running, and your connection.');

export const asError = (thrown: unknown): Error => (thrown instanceof Error ? thrown : new Error(String(thrown)));

export function basic(user: string, password: string): string {
  const bytes = new TextEncoder().encode(`${user}:${password}`);
  return `Basic ${btoa(String.fromCharCode(...bytes))}`;
}

export function loginHeaders({ authorization }: Connection): Record<string, string> {
  // Without the first, a refusal would bring up the browser's own login box.
  return { 'X-Ajax-Browser-Auth': 'true', ...(authorization && { Authorization: authorization }) };
}

/** Turns the body of a failed reply into its error. */
export function refusal(connection: Connection, status: number, body: string): ApiError {
  if (status === 401) connection.onRefused?.();
  try {
    const first = (JSON.parse(body) as ErrorBody).errors?.[0];
    if (first) return new ApiError(first.message, first.code, status);
  } catch {
    // A load balancer may answer with a page of its own.
  }
  return new ApiError(`The server answered with status ${status}.`, '', status);
}

export interface Call {
  method?: string;
  body?: string;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

/** Sends a request to a path relative to the page, and returns a successful reply. */
export async function send(connection: Connection, path: string, call: Call = {}): Promise<Response> {
  const headers = {
    Accept: 'application/json',
    ...(call.body !== undefined && { 'Content-Type': 'application/json' }),
    ...loginHeaders(connection),
    ...call.headers,
  };
  let response: Response;
  try {
    response = await fetch(path, { method: call.body === undefined ? 'GET' : 'POST', ...call, headers });
  } catch (error) {
    throw call.signal?.aborted ? error : unreachable();
  }
  if (!response.ok) throw refusal(connection, response.status, await response.text());
  return response;
}
