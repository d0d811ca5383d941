// A browser may refuse storage or run out of it. The UI then only forgets.

export function recall(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(`easygraph.${key}`) ?? 'null');
  } catch {
    return null;
  }
}

export function remember(key: string, value: unknown): void {
  try {
    localStorage.setItem(`easygraph.${key}`, JSON.stringify(value));
  } catch {
    // See above.
  }
}
