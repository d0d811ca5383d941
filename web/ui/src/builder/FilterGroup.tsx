import { Parentheses, Plus, X } from 'lucide-preact';
import { Button } from '../kit/Button';
import { Picker } from '../kit/Picker';
import { Tabs } from '../kit/Tabs';
import { ConditionRow, Negate, newCondition, Not } from './ConditionRow';
import { isGroup, newGroup, replaced, type Filter, type Group } from './model';
import { fieldOptions } from './options';
import type { Subject } from './useSubjects';

interface Props {
  group: Group;
  subjects: Subject[];
  onChange: (group: Group) => void;
  /** The outermost group cannot be removed. */
  onRemove?: () => void;
}

export function FilterGroup({ group, subjects, onChange, onRemove }: Props) {
  const { items, join, not } = group;
  const add = (item: Filter) => onChange({ ...group, items: [...items, item] });
  const handlers = ({ id }: Filter) => ({
    subjects,
    onChange: (item: Filter) => onChange({ ...group, items: replaced(items, id, item) }),
    onRemove: () => onChange({ ...group, items: replaced(items, id) }),
  });
  return (
    <div class={onRemove ? 'group nested' : 'group'} role="group" aria-label="Filters">
      {(items.length > 1 || not || onRemove) && (
        <div class="line">
          <Not not={not} />
          <Tabs
            compact
            label="How the filters combine"
            chosen={join}
            onChoose={(chosen) => onChange({ ...group, join: chosen })}
            tabs={[
              { id: 'AND', text: 'AND' },
              { id: 'OR', text: 'OR' },
            ]}
          />
          <small class="spacer">
            {join === 'AND' ? (not ? 'not all of these' : 'all of these') : not ? 'none of these' : 'any of these'}
          </small>
          <Negate of="group" not={not} onChange={(negated) => onChange({ ...group, not: negated })} />
          {onRemove && <Button icon={X} title="Remove the group" onClick={onRemove} />}
        </div>
      )}
      {items.map((item) =>
        isGroup(item) ? (
          <FilterGroup key={item.id} group={item} {...handlers(item)} />
        ) : (
          <ConditionRow key={item.id} condition={item} {...handlers(item)} />
        ),
      )}
      <div class="line">
        <Picker
          icon={Plus}
          label="Add a filter"
          options={() => fieldOptions(subjects, false)}
          nothing="There are no keys to filter by"
          onPick={(field) => add(newCondition(field))}
        />
        {items.length > 0 && (
          <Button look="quiet" icon={Parentheses} onClick={() => add(newGroup(join === 'AND' ? 'OR' : 'AND'))}>
            Add a group
          </Button>
        )}
      </div>
    </div>
  );
}
