import { Maximize, ZoomIn, ZoomOut } from 'lucide-preact';
import { useEffect, useRef } from 'preact/hooks';
import { Button } from '../kit/Button';
import { Failure, Loading } from '../kit/states';
import { useLoad } from '../kit/useLoad';
import type { Drawing } from './draw';
import type { Picture } from './picture';

// Cytoscape.js is half of the UI's code, so the rest does not wait for it.
const loadDrawing = () => import('./draw');

interface Props {
  label: string;
  picture: Picture;
  /** Gets the id of a node or an edge, or undefined for the background. */
  onPick: (id: string | undefined) => void;
}

export function Canvas({ label, picture, onPick }: Props) {
  const container = useRef<HTMLDivElement>(null);
  const drawing = useRef<Drawing>(null);
  const pick = useRef(onPick);
  pick.current = onPick;
  const { data: library, error } = useLoad(loadDrawing);

  useEffect(() => {
    if (!library || !container.current) return;
    const made = library.draw(container.current, (id) => pick.current(id));
    drawing.current = made;
    return made.destroy;
  }, [library]);
  useEffect(() => drawing.current?.show(picture), [library, picture]);

  if (error) return <Failure error={new Error('The drawing could not be loaded.')} retry={() => location.reload()} />;
  return (
    <div class="canvas">
      <div ref={container} class="drawing" role="img" aria-label={label} />
      {!library && <Loading />}
      <div class="zoom">
        <Button icon={ZoomIn} title="Zoom in" onClick={() => drawing.current?.zoom(1.3)} />
        <Button icon={ZoomOut} title="Zoom out" onClick={() => drawing.current?.zoom(1 / 1.3)} />
        <Button icon={Maximize} title="Fit to the window" onClick={() => drawing.current?.fit()} />
      </div>
    </div>
  );
}
