import { X } from 'lucide-preact';
import { Button } from '../kit/Button';
import { Select } from '../kit/fields';
import { newId, type Condition, type Field } from './model';
import { operators, operatorsFor, otherTypes, usualOperator } from './operators';
import { FieldName } from './options';
import { subjectOf, type Subject } from './useSubjects';
import { ValueInput } from './ValueInput';

export function newCondition(field: Field): Condition {
  const type = field.types[0] ?? 'string';
  return { id: newId(), field, type, operator: usualOperator(type), value: '', not: false };
}

/** The word NOT shows only while it applies, so that the form reads as the query runs. */
export const Not = ({ not }: { not: boolean }) => (not ? <b class="not">NOT</b> : null);

export function Negate({ of, not, onChange }: { of: string; not: boolean; onChange: (not: boolean) => void }) {
  return (
    <Button
      small
      look="quiet"
      pressed={not}
      title={`Keep the rows that this ${of} would drop`}
      onClick={() => onChange(!not)}
    >
      Negate
    </Button>
  );
}

interface Props {
  condition: Condition;
  subjects: Subject[];
  onChange: (condition: Condition) => void;
  onRemove: () => void;
}

export function ConditionRow({ condition, subjects, onChange, onRemove }: Props) {
  const { field, type, operator, value, not } = condition;
  const subject = subjectOf(subjects, field);
  const others = otherTypes(field.types, type);
  const change = (part: Partial<Condition>) => onChange({ ...condition, ...part });
  return (
    <div class="condition">
      <div class="line">
        <Not not={not} />
        <FieldName subject={subject} field={field} />
        <span class="spacer" />
        <Negate of="filter" not={not} onChange={(negated) => change({ not: negated })} />
        <Button icon={X} title={`Remove the filter on ${field.key ?? ''}`} onClick={onRemove} />
      </div>
      <div class="line wrap">
        <Select
          label="Test"
          value={operator}
          options={operatorsFor(type).map((id) => [id, operators[id]?.text ?? id])}
          onChange={(chosen) => change({ operator: chosen })}
        />
        {subject && !operators[operator]?.bare && (
          <ValueInput
            subject={subject}
            name={field.key ?? ''}
            type={type}
            value={value}
            onInput={(text) => change({ value: text })}
          />
        )}
      </div>
      {others.length > 0 && (
        <div class="line">
          <Select
            label="Type of value"
            value={type}
            options={field.types.map((name) => [name, `as ${name}`])}
            onChange={(chosen) => change({ type: chosen, operator: usualOperator(chosen) })}
          />
          <small>Some are stored as {others.join(' or ')}, and are not converted.</small>
        </div>
      )}
    </div>
  );
}
