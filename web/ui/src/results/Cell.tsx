import { ArrowLeft, ArrowRight } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { number } from '../kit/format';
import { Name } from '../kit/Name';
import { captionOf, inOrder, isNumber, lastPart, toText, type Element, type Value } from './value';

const mostCharacters = 300;
const mostItems = 8;

function More({ count, show }: { count: number; show: () => void }) {
  return (
    <button type="button" class="link" onClick={show}>
      {number(count)} more
    </button>
  );
}

function Text({ text }: { text: string }) {
  const [whole, setWhole] = useState(false);
  if (whole || text.length <= mostCharacters) return <>{text}</>;
  return (
    <>
      {text.slice(0, mostCharacters)}… <More count={text.length - mostCharacters} show={() => setWhole(true)} />
    </>
  );
}

const address = /^https?:\/\/[^\s/]+\/\S{1,200}$/;

/** Text is quoted, so that neither its commas nor its digits mislead, except among an element's keys. */
function Item({ value, brief }: { value: Value; brief?: boolean }) {
  if (value.$type !== 'String') return <Cell value={value} />;
  if (!brief) return <Text text={JSON.stringify(value._value)} />;
  return address.test(value._value) ? (
    <span title={value._value}>…/{lastPart(value._value)}</span>
  ) : (
    <Cell value={value} />
  );
}

function Items({ items, brief }: { items: [string | undefined, Value][]; brief?: boolean }) {
  const [most, setMost] = useState(mostItems);
  return (
    <>
      {items.slice(0, most).map(([key, value], i) => (
        <span key={i} class="item">
          {key !== undefined && <span class="muted">{key}: </span>}
          <Item value={value} brief={brief} />
          {i < items.length - 1 && ', '}
        </span>
      ))}
      {items.length > most && <More count={items.length - most} show={() => setMost(most * 10)} />}
    </>
  );
}

export function Names({ element: { _value } }: { element: Element }) {
  if ('_type' in _value) return <Name kind="type" name={_value._type} />;
  return (
    <>
      {_value._labels.map((label) => (
        <Name key={label} kind="label" name={label} />
      ))}
      {_value._labels.length === 0 && <span class="muted">node</span>}
    </>
  );
}

function Path({ elements }: { elements: Element[] }) {
  return (
    <span class="line wrap">
      {elements.map((element, i) => {
        if (element.$type === 'Node')
          return (
            <span key={i}>
              <Text text={captionOf(element) || '()'} />
            </span>
          );
        const forward = element._value._start_node_element_id === elements[i - 1]?._value._element_id;
        return (
          <span key={i} class="line">
            {!forward && <ArrowLeft size={14} role="img" aria-label="from" />}
            <Names element={element} />
            {forward && <ArrowRight size={14} role="img" aria-label="to" />}
          </span>
        );
      })}
    </span>
  );
}

/** Shows any value, always as text. */
export function Cell({ value }: { value: Value }) {
  switch (value.$type) {
    case 'Null':
      return <i class="muted">null</i>;
    case 'String':
      return value._value ? (
        <span class="text">
          <Text text={value._value} />
        </span>
      ) : (
        <i class="muted">empty</i>
      );
    case 'Literal':
      return (
        <span class={isNumber(value) ? 'scalar' : 'text'} title={value.datatype}>
          <Text text={value._value} />
          {value.language && <small> @{value.language}</small>}
          {value.datatype && !isNumber(value) && !value.datatype.endsWith('#string') && (
            <small> {lastPart(value.datatype)}</small>
          )}
        </span>
      );
    case 'List':
      return (
        <span>
          [<Items items={value._value.map((item) => [undefined, item])} />]
        </span>
      );
    case 'Map':
      return (
        <span>
          {'{'}
          <Items items={inOrder(value._value)} />
          {'}'}
        </span>
      );
    case 'Path':
      return <Path elements={value._value} />;
    case 'Node':
    case 'Relationship':
      return (
        <span class="element">
          <Names element={value} />
          <Items brief items={inOrder(value._value._properties)} />
        </span>
      );
    default:
      return (
        <span class="scalar" title={value.$type}>
          <Text text={toText(value)} />
        </span>
      );
  }
}
