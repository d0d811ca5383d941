import { Plus, X } from 'lucide-preact';
import { Button } from '../kit/Button';
import { Select } from '../kit/fields';
import { Picker } from '../kit/Picker';
import { aggregateWords } from './Columns';
import type { Column, Model } from './model';
import type { PartProps } from './Pattern';
import { subjectOf } from './useSubjects';

const directions = [
  ['up', 'ascending'],
  ['down', 'descending'],
] as const;

export function Order({ model, setModel, subjects }: PartProps) {
  const { columns, order, limit } = model;
  const set = (list: Model['order']) => setModel({ ...model, order: list });
  const title = ({ field, aggregate }: Column) =>
    [aggregate && `${aggregateWords[aggregate]}:`, subjectOf(subjects, field)?.title, field.key]
      .filter(Boolean)
      .join(' ');
  const unsorted = columns.filter(({ id }) => !order.some(({ column }) => column === id));
  return (
    <>
      {order.map((sort, i) => {
        const name = columns.filter(({ id }) => id === sort.column).map(title)[0] ?? '';
        return (
          <div key={sort.column} class="line">
            <span class="field">{name}</span>
            <span class="spacer" />
            <Select
              label={`Order of ${name}`}
              value={sort.descending ? 'down' : 'up'}
              options={directions}
              onChange={(direction) => set(order.with(i, { ...sort, descending: direction === 'down' }))}
            />
            <Button icon={X} title={`Do not sort by ${name}`} onClick={() => set(order.toSpliced(i, 1))} />
          </div>
        );
      })}
      <div class="line">
        <Picker
          icon={Plus}
          label="Sort by a column"
          options={() => unsorted.map((column) => ({ value: column.id, text: title(column) }))}
          nothing="Add a column under Show first"
          onPick={(column) => set([...order, { column, descending: false }])}
        />
        <span class="spacer" />
        <label class="line">
          Limit
          <input
            class="short"
            inputMode="numeric"
            placeholder="none"
            aria-invalid={!/^\d*$/.test(limit.trim())}
            value={limit}
            onInput={(event) => setModel({ ...model, limit: event.currentTarget.value })}
          />
        </label>
      </div>
    </>
  );
}
