import { useCallback, useState } from 'preact/hooks';
import { sampleValues } from '../api/samples';
import { shorten } from '../kit/format';
import { Picker } from '../kit/Picker';
import { useLoad } from '../kit/useLoad';
import { toText } from '../results/value';
import { useWorkspace } from '../shell/workspace';
import { examples, parseLiteral } from './literals';
import { itemType } from './operators';
import type { Subject } from './useSubjects';

interface Props {
  subject: Subject;
  /** The key's name. */
  name: string;
  type: string;
  value: string;
  onInput: (value: string) => void;
}

const most = 100;
const pause = 250;

/** Takes a value by typing, or from some of those that are stored. */
export function ValueInput({ subject: { kind, name: owner }, name, type, value, onInput }: Props) {
  const { target } = useWorkspace();
  const [search, setSearch] = useState<string>();
  const load = useCallback(
    async (signal: AbortSignal) => {
      if (search === undefined) return undefined;
      if (search) await new Promise((resolve) => setTimeout(resolve, pause));
      return sampleValues(target, { kind, owners: owner ? [owner] : [], key: name, widen: true, most, search }, signal);
    },
    [search, target, kind, owner, name],
  );
  const { data, error, current } = useLoad(load);
  const single = itemType(type);
  const options = () =>
    (error ? [] : current ? data : undefined)
      ?.filter((stored) => (stored.$type === 'String') === (single === 'string'))
      .map(toText)
      .filter((text) => parseLiteral(single, text))
      .map((text) => ({ value: text, text, content: shorten(text, 120) }));
  const example = examples[single];
  return (
    <span class={value.length > 18 ? 'value long' : 'value'}>
      <input
        aria-label={`Value of ${name}`}
        aria-invalid={value !== '' && !parseLiteral(single, value)}
        placeholder={example ? `such as ${example}` : 'text'}
        spellcheck={false}
        title={value}
        value={value}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
      <Picker
        label={`Some stored values of ${name}`}
        options={options}
        nothing={error?.message ?? 'No value was found'}
        note="A sample. A search looks through all the values."
        onSearch={setSearch}
        onPick={onInput}
      >
        {''}
      </Picker>
    </span>
  );
}
