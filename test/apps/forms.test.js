// The form libraries themselves, by their types and by running. Their hooks run in a render to a string.
import { beforeAll, describe, expect, test } from "vitest";
import { load } from "../support/compile.js";
import { EXACTLY } from "./support.js";

let forms;

beforeAll(async () => {
  forms = await load(`
    import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
    import { useForm as useTanStackForm } from "@tanstack/react-form";
    import { type DateOnly, deriveCodec, deriveValidator, type MinLength, refine, refineAsync, type Wire } from "derive-codec";
    import { createElement } from "react";
    import { renderToString } from "react-dom/server";
    import { useForm } from "react-hook-form";
    ${EXACTLY}

    function rendered<T>(useHook: () => T): T {
      let result!: T;
      renderToString(createElement(() => ((result = useHook()), null)));
      return result;
    }

    interface Signup {
      name: string & MinLength<2>;
      born: Date & DateOnly;
      pets: { name: string & MinLength<1> }[];
      password: string;
      confirm: string;
    }
    const options = { fields: { name: { messages: "Enter your name" } } } as const;
    const differ = { message: "The passwords differ", path: ["confirm"], from: ["password", "confirm"] } as const;
    const validator = refine(deriveValidator<Signup>(options), (form) => form.password === form.confirm, differ);
    const codec = refine(deriveCodec<Signup, Wire<Signup>>(options), (form) => form.password === form.confirm, differ);
    const awaited = refineAsync(validator, async ({ name }) => name !== "root", { message: "Taken", path: ["name"], from: ["name"] });

    export async function hookForm(defaultValues: Signup, waits: boolean) {
      const resolver = waits ? standardSchemaResolver(awaited) : standardSchemaResolver(validator);
      const form = rendered(() => useForm({ resolver, defaultValues }));
      form.register("pets.0.name");
      // @ts-expect-error
      () => form.register("pasword");
      let outcome: unknown;
      await form.handleSubmit(
        (value) => (exactly<typeof value, Signup>(true), (outcome = { value })),
        (errors) => (outcome = { errors }),
      )();
      return outcome;
    }

    /** The inputs hold the wire form, and the handler gets the decoded value. */
    export async function hookFormOfText(defaultValues: Wire<Signup>) {
      const form = rendered(() => useForm({ resolver: standardSchemaResolver(codec), defaultValues }));
      const born: string = form.getValues("born");
      let year: number | undefined;
      await form.handleSubmit((value) => (year = value.born.getUTCFullYear()))();
      return [born, year];
    }

    export async function tanStackForm(defaultValues: Signup, waits: boolean) {
      let submitted: Signup | undefined;
      const form = rendered(() =>
        useTanStackForm({
          defaultValues,
          validators: { onSubmit: validator, onSubmitAsync: waits ? awaited : undefined },
          onSubmit: ({ value }) => void (submitted = value),
        }),
      );
      // @ts-expect-error
      () => form.getFieldValue("pasword");
      // @ts-expect-error: the name is no string
      () => useTanStackForm({ defaultValues: { ...defaultValues, name: 1 }, validators: { onSubmit: validator } });
      await form.handleSubmit();
      const byField = Object.entries(form.state.errorMap.onSubmit ?? {});
      return { submitted, errors: Object.fromEntries(byField.map(([field, issues]) => [field, issues[0].message])) };
    }

    export const useTanStackFormOfText = (defaultValues: Wire<Signup>) => void useTanStackForm({ defaultValues, validators: { onChange: codec } });
  `);
});

const good = { name: "Al", born: new Date("2000-01-31"), pets: [{ name: "Rex" }], password: "a", confirm: "a" };
const bad = { ...good, name: "", pets: [{ name: "" }], confirm: "b" };
const TOO_SHORT = "expected at least 1 character, found fewer";

describe("react-hook-form", () => {
  test("hands good values on, and puts each message at its field", async () => {
    expect(await forms.hookForm(good, false)).toEqual({ value: good });
    expect((await forms.hookForm(bad, false)).errors).toMatchObject({
      name: { message: "Enter your name" },
      pets: [{ name: { message: TOO_SHORT } }],
      confirm: { message: "The passwords differ" },
    });
  });

  test("awaits a test", async () => {
    expect((await forms.hookForm({ ...good, name: "root" }, true)).errors).toMatchObject({
      name: { message: "Taken" },
    });
  });

  test("decodes with a codec", async () => {
    expect(await forms.hookFormOfText({ ...good, born: "2000-01-31" })).toEqual(["2000-01-31", 2000]);
  });
});

describe("TanStack Form", () => {
  test("submits good values, and puts each message at its field", async () => {
    expect(await forms.tanStackForm(good, true)).toEqual({ submitted: good, errors: {} });
    expect(await forms.tanStackForm(bad, false)).toEqual({
      submitted: undefined,
      errors: { name: "Enter your name", "pets[0].name": TOO_SHORT, confirm: "The passwords differ" },
    });
  });

  test("awaits a test", async () => {
    expect(await forms.tanStackForm({ ...good, name: "root" }, true)).toEqual({
      submitted: undefined,
      errors: { name: "Taken" },
    });
  });
});
