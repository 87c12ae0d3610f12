import { type FormEvent, type ReactNode, useState } from "react";
import { setToken, token } from "../api/credentials.js";
import { TextField } from "../parts/field.js";
import { asSentence } from "../parts/format.js";

export function TokenForm({ fault }: { fault: string | null }): ReactNode {
  const [text, setText] = useState("");
  const entered = text.trim().replace(/^bearer\s+/i, "");
  const isWellFormed = /^[!-~]*$/.test(entered);

  function submit(event: FormEvent): void {
    event.preventDefault();
    setToken(entered);
  }

  return (
    <form className="card padded token-form" onSubmit={submit}>
      <title>Token · Foresolve</title>
      <h1>This server needs a token</h1>
      <p className="note">
        Its operator can make one with <code>foresolve token</code>. It is kept in this tab only.
      </p>
      <TextField
        label="Token"
        type="password"
        autoFocus
        value={text}
        fault={isWellFormed ? fault && asSentence(fault) : "A token is one word of plain characters."}
        onChange={setText}
      />
      <button type="submit" className="primary" disabled={entered === "" || entered === token.get() || !isWellFormed}>
        Continue
      </button>
    </form>
  );
}
