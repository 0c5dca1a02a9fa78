// Changes after which nothing may be refused, but a value or a request means something else.
import { toJsonSchema } from "derive-codec";
import { compat } from "derive-codec/compat";
import { toOpenApi } from "derive-codec/http";
import { describe, expect, test } from "vitest";
import { load } from "../support/compile.js";
import { integer, jsonBody, object, openApi, ref, string } from "./support.js";

const api = await load(`
  import { deriveCodec, type Format } from "derive-codec";
  import { endpoint, json, negotiated, text } from "derive-codec/http";

  export const ByString = deriveCodec<Record<string, number>>();
  export const ByNumber = deriveCodec<Record<number, number>>();
  export const ByPrefix = deriveCodec<Record<\`x\${string}\`, number>>();
  export const OnlyX = deriveCodec<{ x?: number }>();

  export const ThreeStates = deriveCodec<{ state: "open" | "paid" | "other" }>({ unknownEnum: "other" });
  export const TwoStates = deriveCodec<{ state: "open" | "other" }>({ unknownEnum: "other" });
  const union = { style: "internal", fallback: "other" } as const;
  type Other = { kind: "other"; raw: unknown };
  export const ThreeCases = deriveCodec<{ kind: "a" } | { kind: "b" } | { kind: "c" } | Other>({ union });
  export const TwoCases = deriveCodec<{ kind: "a" } | { kind: "c" } | Other>({ union });

  export const OneTry = deriveCodec<{ tries: number }>({ fields: { tries: { default: 1 } } });
  export const TwoTries = deriveCodec<{ tries: number }>({ fields: { tries: { default: 2 } } });
  export const AnyTries = deriveCodec<{ tries?: number }>();

  export const BothWays = deriveCodec<{ key: string }>();
  export const NeverWritten = deriveCodec<{ key: string }>({ fields: { key: { skip: "encode" } } });
  export const Optional = deriveCodec<{ key?: string }>();
  export const NeverRead = deriveCodec<{ key?: string }>({ fields: { key: { skip: "decode" } } });

  export const Text = deriveCodec<string>();
  export const Uri = deriveCodec<string & Format<"uri">>();
  export const UriReference = deriveCodec<string & Format<"uri-reference">>();
  export const Ulid = deriveCodec<string & Format<"ulid">>();

  export const Payment = deriveCodec<{ by: "card"; last4: string } | { by: "cash" }>();

  const params = deriveCodec<{ path: string }>();
  export const rest = endpoint({ method: "GET", path: "/files/{path*}", params });
  export const segment = endpoint({ method: "GET", path: "/files/{path}", params });
  export const asJson = endpoint({ method: "GET", path: "/a", output: json(Text) });
  export const asEither = endpoint({ method: "GET", path: "/a", output: negotiated(json(Text), text()) });
  export const pairs = endpoint({ method: "PUT", path: "/a", body: deriveCodec<Map<string[], number>>() });
  export const list = endpoint({ method: "PUT", path: "/a", body: deriveCodec<[string[], number][]>() });
`);

/** Each finding as its severity, its place, and the first clause of its reason. */
function findings(before, after, options) {
  const { breaking, undecided, warnings } = compat(before, after, options);
  return Object.entries({ breaking, undecided, warning: warnings }).flatMap(([severity, list]) =>
    list.map(({ place, reason }) => `${severity} ${place}: ${reason.replace(/(, so |\. Nothing).*/, "")}`),
  );
}

const between = (before, after, options) => findings(toJsonSchema(api[before]), toJsonSchema(api[after]), options);

test.each([
  ["ByString", "OnlyX", "warning (root): keys that fit no field were removed"],
  ["ByString", "ByPrefix", "warning (root): keys that fit no field and no pattern were removed"],
  ["ByPrefix", "OnlyX", "warning (root): the key pattern /^x[\\s\\S]*$/ was removed"],
  ["ThreeStates", "TwoStates", 'warning state: "paid" is no longer listed'],
  ["ThreeCases", "TwoCases", 'warning (root): the case { kind: "b" } was removed'],
  ["OneTry", "TwoTries", "warning tries: the default changed from 1 to 2"],
  ["OneTry", "AnyTries", "warning tries: the default 1 was removed"],
  ["NeverWritten", "BothWays", 'breaking key: the field "key" is no longer writeOnly, which encoding leaves out'],
  ["Optional", "NeverRead", 'warning key: the field "key" is now readOnly'],
  ["UriReference", "Uri", "breaking (root): the format changed from uri-reference to uri"],
])("%s to %s", (before, after, finding) => expect(between(before, after)).toEqual([finding]));

test.each([
  ["OnlyX", "ByString"],
  ["TwoStates", "ThreeStates"],
  ["AnyTries", "OneTry"],
  ["BothWays", "NeverWritten"],
  ["Uri", "UriReference"],
])("%s to %s has no finding", (before, after) => expect(between(before, after)).toEqual([]));

test("keys that become numbers are lost, and some may be refused", () => {
  expect(between("ByString", "ByNumber")).toContain(
    "warning (root): keys that fit no field and no pattern were removed",
  );
  expect(api.ByNumber.decode({ a: 1, 2: 3 })).toEqual({ 2: 3 });
  expect(api.ByNumber.safeDecode({ "01": 1 }).ok).toBe(false);
  expect(compat(toJsonSchema(api.ByString), toJsonSchema(api.ByNumber)).compatible).toBe(false);
});

test("numeric keys are the same with and without the rule on their names, which the first release left out", () => {
  const { propertyNames, ...released } = toJsonSchema(api.ByNumber);
  expect(findings(released, { ...released, propertyNames }, { direction: "both" })).toEqual([]);
  const wider = { not: { pattern: `${propertyNames.not.pattern}|1` } };
  expect(compat(released, { ...released, propertyNames: wider }).compatible).toBe(false);
});

test("a new value under unknownEnum is no news to an old reader, but a field that is no longer written is", () => {
  expect(between("TwoStates", "ThreeStates", { direction: "forward" })).toEqual([]);
  expect(between("BothWays", "NeverWritten", { direction: "forward" })).toEqual([
    'breaking key: the field "key" is now writeOnly, which encoding leaves out',
  ]);
});

test("a new format of text breaks", () => expect(between("Text", "Ulid")[0]).toMatch(/^breaking/));

test("a title, and a type beside oneOf, are no change", () => {
  const schema = toJsonSchema(api.Payment);
  expect(findings({ ...schema, type: "object", title: "Old" }, schema, { direction: "both" })).toEqual([]);
});

test("a default deep in a union whose members overlap is a warning and no more", () => {
  const withDefault = (value) => ({
    oneOf: [ref("A"), object({ "b?": string })],
    components: { schemas: { A: object({ "a?": { ...ref("N"), default: value } }), N: integer } },
  });
  expect(findings(withDefault(1), withDefault(2))).toEqual(["warning a: the default changed from 1 to 2"]);
});

describe("paths", () => {
  const parameter = (name, location, schema) => ({ name, in: location, schema });
  function apiOf(paths, schema = string, ...others) {
    const itemOf = (path) => {
      const parameters = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => parameter(name, "path", schema));
      return [path, { get: { parameters: [...parameters, ...others] } }];
    };
    return openApi({ paths: Object.fromEntries(paths.map(itemOf)) });
  }

  test("placeholders that change places break, and new names do not", () => {
    expect(findings(apiOf(["/a/{x}/{y}"]), apiOf(["/a/{y}/{x}"]))).toEqual([
      "breaking GET /a/{x}/{y}: {x} has another position in /a/{y}/{x}",
    ]);
    expect(findings(apiOf(["/a/{x}/{y}"]), apiOf(["/a/{p}/{y}"]))).toEqual([]);
  });

  test.each([
    ["/users/{id}", "/users/me", string],
    ["/users/{id}", "/users/0", integer],
    ["/users/{id}", "/users/me", { enum: ["me", "you"] }],
    ["/users/{id}", "/users/{name}.json", string],
    ["/users/{id}", "/{kind}/all", string],
  ])("%s is shadowed by a new %s", (old, added, schema) => {
    expect(findings(apiOf([old], schema), apiOf([old, added], schema))).toEqual([
      `undecided GET ${old}: the new GET ${added} takes some of its requests, if old clients send those`,
    ]);
  });

  test.each([
    ["/users/{id}", "/users/me", integer],
    ["/users/{id}", "/users/me", { ...string, format: "uuid" }],
    ["/users/{id}", "/users/me", { ...string, minLength: 3 }],
    ["/users/{id}", "/users/me/pets", string],
    ["/users/me", "/users/{id}", string],
    ["/users", "/users?beta=true", string],
  ])("%s is not shadowed by a new %s, with %j", (old, added, schema) => {
    expect(findings(apiOf([old], schema), apiOf([old, added], schema))).toEqual([]);
  });

  test("a fixed query shadows a path that had its key as a parameter", () => {
    const withBeta = (...paths) => apiOf(paths, string, parameter("beta", "query", { type: "boolean" }));
    expect(findings(withBeta("/a"), withBeta("/a", "/a?beta=true"))).toHaveLength(1);
  });

  test("a parameter's default", () => {
    const withLimit = (value) => apiOf(["/a"], string, parameter("limit", "query", { ...integer, default: value }));
    expect(findings(withLimit(10), withLimit(20))).toEqual([
      'warning GET /a query parameter "limit": the default changed from 10 to 20',
    ]);
  });
});

describe("documents of toOpenApi", () => {
  const documentOf = (name, options) => toOpenApi([api[name]], { title: "T", version: "1", ...options });

  test("a rest that becomes one segment breaks, and not the other way", () => {
    expect(findings(documentOf("rest"), documentOf("segment"))).toEqual([
      'breaking GET /files/{path} path parameter "path": it no longer takes the rest of the path',
    ]);
    expect(findings(documentOf("segment"), documentOf("rest"))).toEqual([]);
  });

  test("a further form of a response is safe, with its 406, and losing it breaks", () => {
    expect(findings(documentOf("asJson"), documentOf("asEither"))).toEqual([]);
    expect(findings(documentOf("asEither"), documentOf("asJson"))).toEqual([
      "breaking GET /a response 200 body: the media type text/plain was removed",
    ]);
  });

  test.each([
    ["3.0", "warning"],
    ["3.1", "undecided"],
  ])("a check that only the codec makes is seen in %s", (openapi, severity) => {
    const [finding] = findings(documentOf("list", { openapi }), documentOf("pairs", { openapi }));
    expect(finding).toBe(
      `${severity} PUT /a request body: the schema differs, and the new codec also checks distinct keys`,
    );
  });

  test("the webhooks of 3.0 are compared", () => {
    const sending = (key, ...values) =>
      openApi({ [key]: { born: { post: { requestBody: jsonBody({ enum: values }) } } } });
    expect(findings(sending("x-webhooks", "a"), sending("webhooks", "a", "b"))).toEqual([
      'breaking webhook POST born request body: "b" is now allowed',
    ]);
  });
});

test("a change behind a $ref in place of properties or of an enum is seen", () => {
  const schemaOf = (values, type) => ({
    properties: { $ref: "#/$defs/fields" },
    $defs: { fields: { a: { enum: { $ref: "#/$defs/values" } }, b: { type } }, values },
  });
  expect(findings(schemaOf([1, 2], "number"), schemaOf([1], "integer"))).toEqual([
    "breaking a: 2 is no longer allowed",
    "breaking b: the type changed from number to integer",
  ]);
});
