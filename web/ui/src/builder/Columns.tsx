import { Plus, X } from 'lucide-preact';
import { Button } from '../kit/Button';
import { Checkbox, Select } from '../kit/fields';
import { Picker } from '../kit/Picker';
import { newId, replaced, withColumns, type Aggregate, type Column, type Field } from './model';
import { FieldName, fieldOptions } from './options';
import type { PartProps } from './Pattern';
import { subjectOf } from './useSubjects';

export const aggregateWords: Record<Aggregate, string> = {
  '': 'as it is',
  count: 'count',
  distinct: 'count different',
  sum: 'sum',
  avg: 'average',
  min: 'least',
  max: 'greatest',
  collect: 'list',
};

function aggregatesFor({ key, types }: Field): Aggregate[] {
  const numeric = types.length > 0 && types.every((type) => type === 'integer' || type === 'float');
  const arithmetic: Aggregate[] = numeric ? ['sum', 'avg'] : [];
  const extremes: Aggregate[] = key === undefined ? [] : ['min', 'max'];
  return ['', 'count', 'distinct', ...arithmetic, ...extremes, 'collect'];
}

export function Columns({ model, setModel, subjects }: PartProps) {
  const { columns } = model;
  const set = (list: Column[]) => setModel(withColumns(model, list));
  const grouped = columns.some(({ aggregate }) => aggregate) && columns.some(({ aggregate }) => !aggregate);
  const repeats =
    model.nodes.length > 1 &&
    columns.some(
      ({ field, aggregate }) => field.part === 'node' && ['count', 'sum', 'avg', 'collect'].includes(aggregate),
    );
  return (
    <>
      {columns.length === 0 && <p class="muted">Everything that is found. Add columns to choose, count or sort.</p>}
      {columns.map((column) => {
        const subject = subjectOf(subjects, column.field);
        const name = column.field.key ?? subject?.title ?? '';
        return (
          <div key={column.id} class="line">
            <FieldName subject={subject} field={column.field} />
            <span class="spacer" />
            <Select
              label={`Summary of ${name}`}
              value={column.aggregate}
              options={aggregatesFor(column.field).map((id) => [id, aggregateWords[id]])}
              onChange={(aggregate) => set(replaced(columns, column.id, { ...column, aggregate }))}
            />
            <Button icon={X} title={`Remove the column ${name}`} onClick={() => set(replaced(columns, column.id))} />
          </div>
        );
      })}
      {grouped && <p class="muted">Rows are grouped by the columns that are shown as they are.</p>}
      {repeats && (
        <p class="muted">
          A node is counted, summed or listed once for each match that it is in. Only “count different” takes it once.
        </p>
      )}
      <div class="line">
        <Picker
          icon={Plus}
          label="Add a column"
          options={() => fieldOptions(subjects, true)}
          onPick={(field) => set([...columns, { id: newId(), field, aggregate: '' }])}
        />
        <span class="spacer" />
        <Checkbox checked={model.distinct} onChange={(distinct) => setModel({ ...model, distinct })}>
          No repeated rows
        </Checkbox>
      </div>
    </>
  );
}
