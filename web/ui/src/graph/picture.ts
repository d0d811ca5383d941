interface Drawn {
  id: string;
  caption: string;
  /** The whole of what the caption shortens, shown under the pointer. */
  title: string;
  marked?: boolean;
}

/** What a Canvas draws. */
export interface Picture {
  nodes: (Drawn & { colour: string; size: number })[];
  edges: (Drawn & { source: string; target: string; width?: number })[];
}
