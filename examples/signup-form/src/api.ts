import { sValidator } from "@hono/standard-validator";
import { issuesByField, refineAsync } from "derive-codec";
import { Hono } from "hono";
import * as accounts from "./accounts.js";
import { Signup } from "./signup.js";

const TAKEN = "This name is taken";

/** The page's rules, and one that only the server can check. */
const NewSignup = refineAsync(Signup, ({ name }) => accounts.isFree(name), {
  message: TAKEN,
  path: ["name"],
  from: ["name"],
});

export const api = new Hono().post(
  "/api/signup",
  sValidator("json", NewSignup, (result, c) => {
    if (!result.success) return c.json({ errors: issuesByField(result.error) }, 400);
  }),
  async (c) => {
    const { name } = c.req.valid("json");
    if (await accounts.create(name)) return c.json({ name }, 201);
    return c.json({ errors: { name: [TAKEN] } }, 400);
  },
);
