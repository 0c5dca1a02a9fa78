import * as v from "valibot";

/** The form of typed/guards/derive/signup.ts. */
export const signup = v.pipe(
  v.object({
    name: v.pipe(v.string(), v.minLength(3, "Use at least 3 characters")),
    email: v.pipe(v.string(), v.email("Enter an email address")),
    password: v.pipe(v.string(), v.minLength(8, "Use at least 8 characters")),
    confirm: v.string(),
    age: v.optional(v.pipe(v.number(), v.integer(), v.minValue(13))),
    terms: v.literal(true, "Accept the terms"),
  }),
  v.forward(
    v.partialCheck(
      [["password"], ["confirm"]],
      ({ password, confirm }) => password === confirm,
      "The passwords differ",
    ),
    ["confirm"],
  ),
);

/** What a validator of ours has as members. */
export const { is, parse, safeParse } = { is: v.is, parse: v.parse, safeParse: v.safeParse };
