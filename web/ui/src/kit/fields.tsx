import { Search } from 'lucide-preact';

export function SearchBox(props: { label: string; value: string; onInput: (value: string) => void }) {
  return (
    <label class="search">
      <Search size={15} aria-hidden />
      <input
        type="search"
        aria-label={props.label}
        placeholder={props.label}
        value={props.value}
        spellcheck={false}
        onInput={(event) => props.onInput(event.currentTarget.value)}
      />
    </label>
  );
}

interface SelectProps<Id> {
  label: string;
  value: Id;
  options: readonly (readonly [Id, string])[];
  onChange: (value: Id) => void;
}

/** A choice among a few fixed options. Names from the graph go in a Picker. */
export function Select<Id extends string>({ label, value, options, onChange }: SelectProps<Id>) {
  return (
    <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value as Id)}>
      {options.map(([id, text]) => (
        <option key={id} value={id}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function Checkbox(props: { checked: boolean; onChange: (checked: boolean) => void; children: string }) {
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.children}
    </label>
  );
}
