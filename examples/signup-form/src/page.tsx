import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { hc } from "hono/client";
import { useState } from "react";
import { createRoot } from "react-dom/client";
import { useForm } from "react-hook-form";
import type { api } from "./api.js";
import { Signup } from "./signup.js";

const client = hc<typeof api>("/");

const INPUTS: readonly { name: keyof Signup; label: string; type: string; autoComplete?: string }[] = [
  { name: "name", label: "User name", type: "text", autoComplete: "username" },
  { name: "email", label: "Email", type: "email", autoComplete: "email" },
  { name: "password", label: "Password", type: "password", autoComplete: "new-password" },
  { name: "confirm", label: "Password again", type: "password", autoComplete: "new-password" },
  { name: "terms", label: "I accept the terms", type: "checkbox" },
];

function SignupForm({ onDone }: { onDone: (name: string) => void }) {
  const { register, handleSubmit, setError, formState } = useForm({ resolver: standardSchemaResolver(Signup) });
  const { errors, isSubmitting } = formState;

  async function send(signup: Signup) {
    const response = await client.api.signup.$post({ json: signup }).catch(() => undefined);
    if (response?.status === 201) return onDone((await response.json()).name);
    if (response?.status !== 400) return setError("root", { message: "That did not work. Try again." });

    const refused: Record<string, string[] | undefined> = (await response.json()).errors;
    for (const { name } of INPUTS) {
      const message = refused[name]?.[0];
      if (message) setError(name, { message });
    }
  }

  return (
    <form noValidate onSubmit={handleSubmit(send)}>
      <h1>Sign up</h1>
      {INPUTS.map(({ name, label, ...attributes }) => (
        <div className="field" key={name}>
          <label htmlFor={name}>{label}</label>
          <input
            id={name}
            aria-invalid={name in errors}
            aria-describedby={`${name}-error`}
            {...attributes}
            {...register(name)}
          />
          {errors[name] && (
            <p id={`${name}-error`} role="alert">
              {errors[name].message}
            </p>
          )}
        </div>
      ))}
      {errors.root && <p role="alert">{errors.root.message}</p>}
      <button type="submit" disabled={isSubmitting}>
        Sign up
      </button>
    </form>
  );
}

function Page() {
  const [name, setName] = useState<string>();
  return name ? <h1>Welcome, {name}</h1> : <SignupForm onDone={setName} />;
}

createRoot(document.querySelector("main")!).render(<Page />);
