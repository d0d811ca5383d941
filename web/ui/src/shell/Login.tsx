import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { asError, basic } from '../api/http';
import { Button } from '../kit/Button';
import { Banner, Failure } from '../kit/states';
import { Brand } from './Brand';

export function Login({ expired, logIn }: { expired: boolean; logIn: (authorization: string) => Promise<void> }) {
  const user = useRef<HTMLInputElement>(null);
  const password = useRef<HTMLInputElement>(null);
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<Error>();
  useLayoutEffect(() => user.current?.focus(), []);

  const submit = (event: Event) => {
    event.preventDefault();
    setBusy(true);
    logIn(basic(user.current?.value ?? '', password.current?.value ?? '')).catch((thrown: unknown) => {
      setError(asError(thrown));
      setBusy(false);
      password.current?.select();
    });
  };
  return (
    <form class="card login" onSubmit={submit}>
      <Brand />
      <div>
        <h1>Log in</h1>
        <p class="muted">Use your Neo4j account. Queries run with its rights.</p>
      </div>
      {expired && !error && <Banner tone="warning">Neo4j no longer accepts your login.</Banner>}
      {error && <Failure error={error} />}
      <label>
        User
        <input ref={user} name="username" autocomplete="username" autocapitalize="none" spellcheck={false} required />
      </label>
      <label>
        Password
        <input ref={password} name="password" type="password" autocomplete="current-password" required />
      </label>
      <Button submit look="primary" disabled={busy}>
        Log in
      </Button>
    </form>
  );
}
