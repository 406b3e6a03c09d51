interface CheckboxProps {
  label: string;
  hint: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
  disabled?: boolean;
}

export function Checkbox(props: CheckboxProps) {
  return (
    <label class="checkbox" title={props.hint}>
      <input
        type="checkbox"
        checked={props.checked}
        disabled={props.disabled}
        onChange={({ currentTarget }) => {
          props.onChange(currentTarget.checked);
          // A refused change must not stay on show.
          currentTarget.checked = props.checked;
        }}
      />
      {props.label}
    </label>
  );
}
