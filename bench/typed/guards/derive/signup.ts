import { deriveValidator, type Format, type Int, type Min, type MinLength, refine } from "derive-codec";

interface Signup {
  /** @message Use at least 3 characters */
  name: string & MinLength<3>;
  /** @message Enter an email address */
  email: string & Format<"email">;
  /** @message Use at least 8 characters */
  password: string & MinLength<8>;
  confirm: string;
  age?: number & Int & Min<13>;
  /** @message Accept the terms */
  terms: true;
}

export const signup = refine(deriveValidator<Signup>(), ({ password, confirm }) => password === confirm, {
  message: "The passwords differ",
  path: ["confirm"],
  from: ["password", "confirm"],
});
