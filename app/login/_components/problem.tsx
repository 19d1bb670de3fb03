export function Problem({ text }: { text?: string }) {
  return text ? (
    <p id="problem" className="ui-error" role="alert">
      {text}
    </p>
  ) : null;
}

/** The attributes that tie a field to the problem shown below it. */
export function describedBy(problem?: string) {
  return problem ? { 'aria-invalid': true, 'aria-describedby': 'problem' } : {};
}
