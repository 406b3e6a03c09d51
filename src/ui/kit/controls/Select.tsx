import { createUniqueId, Index } from "solid-js";

interface SelectProps<T> {
  label: string;
  hint: string;
  value: T;
  options: readonly { readonly value: T; readonly label: string }[];
  onChange: (value: T) => void;
  disabled?: boolean;
}

export function Select<T extends string | number>(props: SelectProps<T>) {
  const id = createUniqueId();
  return (
    <div class="field" title={props.hint}>
      <label for={id}>{props.label}</label>
      <select
        id={id}
        disabled={props.disabled}
        onChange={({ currentTarget }) => {
          const option = props.options[currentTarget.selectedIndex];
          if (option) props.onChange(option.value);
          // A refused choice must not stay on show.
          currentTarget.value = String(props.value);
        }}
      >
        <Index each={props.options}>
          {(option) => (
            <option value={option().value} selected={option().value === props.value}>
              {option().label}
            </option>
          )}
        </Index>
      </select>
    </div>
  );
}
