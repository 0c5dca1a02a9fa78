// The one type that the page and the server share, with its rules and their messages.
import {
  deriveValidator,
  type Format,
  type MaxLength,
  type MinLength,
  type Pattern,
  plainEnglish,
  refine,
  withMessages,
} from "derive-codec";

export interface Signup {
  name: string & MinLength<3> & MaxLength<20> & Pattern<"^[a-z0-9]*$">;
  email: string & Format<"email">;
  password: string & MinLength<8>;
  confirm: string;
  /** @message Accept the terms to go on */
  terms: true;
}

const fields = deriveValidator<Signup>({
  fields: {
    name: { messages: { pattern: "Use only small letters and digits" } },
    password: { messages: { minLength: "A password needs 8 characters" } },
  },
});

// With `from`, a mismatch shows as soon as both passwords are good, though the email address may still be wrong.
const confirmed = refine(fields, ({ password, confirm }) => password === confirm, {
  message: "The passwords differ",
  path: ["confirm"],
  from: ["password", "confirm"],
});

/** The rules that have no message of their own get one in plain English. */
export const Signup = withMessages(confirmed, plainEnglish);
