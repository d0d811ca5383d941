import { CornerDownRight, X } from 'lucide-preact';
import { Button } from '../kit/Button';
import { Name } from '../kit/Name';
import { Picker } from '../kit/Picker';
import { useWorkspace } from '../shell/workspace';
import { fromLabel, newId, withoutNode, type Model, type PatternNode } from './model';
import { arrows, conceptOptions, directionWords, stepOptions, type Way } from './options';
import { subjectOf, type Subject } from './useSubjects';

export interface PartProps {
  model: Model;
  setModel: (model: Model) => void;
  subjects: Subject[];
}

export function Pattern(props: PartProps) {
  const { overview } = useWorkspace();
  const first = props.model.nodes[0];
  if (first) return <Branch {...props} node={first} />;
  return (
    <Picker
      label="Choose a concept"
      options={() => conceptOptions(overview.labels)}
      onPick={(label) => props.setModel(fromLabel(label))}
    />
  );
}

/** A node of the pattern and all that is reached from it. */
function Branch({ node, ...props }: PartProps & { node: PatternNode }) {
  const { overview } = useWorkspace();
  const { model, setModel, subjects } = props;
  const { id, label, link } = node;
  const subject = subjectOf(subjects, { node: id, part: 'node' });
  const title = subject?.title ?? label;
  const Arrow = arrows[link?.direction ?? 'out'];
  const follow = ({ type, direction, label }: Way) =>
    setModel({ ...model, nodes: [...model.nodes, { id: newId(), label, link: { from: id, type, direction } }] });
  return (
    <div class="branch">
      <div class="line">
        <span class="line wrap spacer">
          {link && (
            <>
              <Name kind="type" name={link.type} />
              <Arrow size={15} role="img" aria-label={directionWords[link.direction]} />
            </>
          )}
          <Name kind="label" name={label} />
          <small>{/ \d+$/.exec(title === label ? '' : title)?.[0]}</small>
        </span>
        <Picker
          icon={CornerDownRight}
          label={`Follow a relationship of ${title}`}
          options={() => subject?.detail && stepOptions(subject.detail.steps, overview.types)}
          nothing="These nodes have no relationships"
          onPick={follow}
        >
          Follow
        </Picker>
        <Button icon={X} title={`Remove ${title}`} onClick={() => setModel(withoutNode(model, id))} />
      </div>
      {model.nodes.map((next) => next.link?.from === id && <Branch key={next.id} {...props} node={next} />)}
    </div>
  );
}
