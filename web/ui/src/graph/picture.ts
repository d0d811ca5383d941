/** What a Canvas draws. */
export interface Picture {
  nodes: { id: string; caption: string; colour: string; size: number; marked?: boolean }[];
  edges: { id: string; source: string; target: string; caption: string; width?: number; marked?: boolean }[];
}
