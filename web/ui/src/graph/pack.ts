interface Box {
  x1: number;
  y1: number;
  w: number;
  h: number;
}

const gap = 36;

function inRows(boxes: Box[], width: number) {
  const shifts = new Map<Box, { x: number; y: number }>();
  const at = { x: 0, y: 0 };
  const size = { w: 0, h: 0 };
  for (const box of boxes.toSorted((a, b) => b.h - a.h)) {
    if (at.x > 0 && at.x + box.w > width) Object.assign(at, { x: 0, y: size.h + gap });
    shifts.set(box, { x: at.x - box.x1, y: at.y - box.y1 });
    Object.assign(size, { w: Math.max(size.w, at.x + box.w), h: Math.max(size.h, at.y + box.h) });
    at.x += box.w + gap;
  }
  return { shifts: boxes.map((box) => shifts.get(box) ?? at), ...size };
}

/** Returns how far to move each box so that they lie in rows that fill a window of this aspect ratio. */
export function pack(boxes: Box[], aspect: number): { x: number; y: number }[] {
  const area = boxes.reduce((sum, box) => sum + (box.w + gap) * (box.h + gap), 0);
  const extent = ({ w, h }: { w: number; h: number }) => Math.max(w, h * aspect);
  const tries = [0.8, 1, 1.2, 1.5, 2].map((factor) => inRows(boxes, factor * Math.sqrt(area * aspect)));
  return tries.reduce((best, next) => (extent(next) < extent(best) ? next : best)).shifts;
}
