import { expect, test } from "vitest";
import { compile } from "../support/compile.js";

const api = `
  import { deriveCodec, refineAsync } from "derive-codec";
  import * as http from "derive-codec/http";
  import { bearer, byteStream, errorCases, group, type Interceptor, negotiated, problem, routeGroup, text } from "derive-codec/http";
  export { http };
  export const Id = deriveCodec<{ id: number }>();
  export const Trouble = deriveCodec<{ kind: "gone"; id: number } | { kind: "locked" } | { kind: "stale" }>();
  export const Free = refineAsync(deriveCodec<{ name: string }>(), async () => true, "is taken");
  export const tenants = group({
    prefix: "/{tenant}", params: deriveCodec<{ tenant: string }>(), headers: deriveCodec<{ trace?: string }>(),
    security: bearer(), errors: { 403: problem(deriveCodec<{ role: string }>()) },
  });
  export const orders = tenants.group({ prefix: "/orders", headers: deriveCodec<{ version: number }>() });
  export const getOrder = orders.endpoint({
    method: "GET", path: "/{id}", params: Id, output: negotiated(Id, text()), errors: errorCases(Trouble, "kind", { gone: 404 }),
  });
  export const upload = tenants.endpoint({ method: "PUT", path: "/", query: Free, body: byteStream(), outputs: { "2XX": Id } });
  export const open = http.endpoint({ method: "GET", path: "/" });
  export const traced: Interceptor<{ requestId: string }> = (_, next) => next({ requestId: "r" });
  export const logged: Interceptor<{ log: string[] }, { requestId: string }> = ({ requestId }, next) => next({ log: [requestId] });
  export const staff = routeGroup(tenants, {
    intercept: [traced, logged],
    authenticate: async (token, { context }) => (token ? { name: context.requestId } : http.fail(403, { role: "staff" })),
  });
  export const client = http.createClient({ getOrder, upload }, { baseUrl: "/", credentials: { bearer: "t" } });
`;

const right = `
  import { checkEndpoints } from "derive-codec/testing";
  type Same<A, B> = [A, B] extends [B, A] ? (0 extends 1 & A ? never : true) : never;
  const is = <Expected>() => <Found>(_: Found, ...same: Same<Found, Expected> extends never ? [never] : []) => same;

  const routes = [
    staff.route(getOrder, ({ params, headers, principal, context }) => {
      is<{ tenant: string; id: number }>()(params);
      is<{ trace?: string; version: number }>()(headers);
      is<{ name: string }>()(principal);
      is<string[]>()(context.log);
      if (params.id === 1) return http.fail({ kind: "gone", id: 1 });
      if (params.id === 2) return http.fail(403, { detail: "No.", role: "admin" });
      return http.ok((mediaType: string) => (mediaType === "text/plain" ? "1" : { id: 1 }));
    }),
    staff.route(upload, (token) => token.length, async ({ body, query, principal }) => {
      is<number>()(principal);
      is<{ name: string }>()(query);
      for await (const chunk of body) chunk.byteLength;
      return principal ? http.ok(undefined, { status: 204 }) : http.ok({ id: 1 }, { status: 201 });
    }),
    http.routeGroup({ intercept: [traced, (context, next) => (context.endpoint ? next() : new Response())] }).route(open, ({ context }) => {
      is<string>()(context.requestId);
      return http.ok();
    }),
    http.routeGroup({ intercept: [(_, next: http.Next<{ n: number }>) => next({ n: 1 })] }).route(open, ({ context }) => {
      is<number>()(context.n);
      return http.ok();
    }),
  ];
  const handler = http.createHandler(routes, {
    intercept: [traced, async ({ request }, next) => (request.url ? await next() : new Response())],
    refusals: { body: Trouble, make: ({ status }, { requestId }) => (requestId ? { kind: "gone", id: status } : { kind: "locked" }) },
    onError: (_, { requestId }) => is<string | undefined>()(requestId),
    docs: { path: "/", title: "", version: "", security: http.basic(), authenticate: ({ password }) => password === "p", edit: () => {} },
  });
  const options: http.HandlerOptions = { bodyLimit: 1, onError: (_, { request }) => request.url };
  http.createHandler(routes, options);
  checkEndpoints({ getOrder }, handler, { credentials: { bearer: "t" } });

  export async function calls() {
    const got = await client.getOrder({ params: { tenant: "a", id: 1 }, headers: { version: 1 } });
    if (got.ok) is<{ id: number } | string>()(got.value);
    else if (got.status === 403) is<string>()(got.error.role);
    else is<{ kind: "gone"; id: number }>()(got.error);
    const sent = await client.upload({ params: { tenant: "a" }, query: { name: "" }, body: new Blob() });
    if (sent.ok) is<number>()(sent.value.id);
  }
`;

// Each mistake, with a part of the compiler's message.
const mistakes = [
  ['http.group({ prefix: "/{id}" })', "params needs the field id"],
  ["http.group({ secruity: http.bearer(), tags: [] })", "secruity is not a key of a group"],
  ['tenants.endpoint({ method: "GET", path: "/{id}" })', "params needs the field id"],
  ["client.getOrder({ params: { id: 1 }, headers: { version: 1 } })", "tenant"],
  ['client.getOrder({ params: { tenant: "a", id: 1 } })', "headers"],
  ['http.route(getOrder, () => http.fail({ kind: "gone", id: 1 }))', "this endpoint has security"],
  ["staff.route(open, () => http.ok())", "security"],
  ['staff.route(getOrder, () => http.fail({ kind: "stale" }))', "not assignable"],
  ["staff.route(getOrder, () => http.ok({ id: 1 }))", "not assignable"],
  ['staff.route(getOrder, () => http.fail(403, { detail: "" }))', "role"],
  [
    'staff.route(tenants.endpoint({ method: "GET", path: "/", errors: { 403: Id } }), () => http.ok())',
    "does not declare",
  ],
  ["http.routeGroup(tenants, { authenticate: () => http.fail(404) })", "not assignable"],
  ["http.routeGroup({ intercept: [logged, traced] })", "no earlier one adds"],
  [
    "http.routeGroup({ intercept: [traced] }).route(open, ({ context }) => context.log && http.ok())",
    "'log' does not exist",
  ],
  ["((_, next) => next()) satisfies http.Interceptor<{ tenant: string }>", "Expected 1 arguments"],
  [
    "http.createHandler([], { refusals: { body: Id, make: () => ({ id: '1' }) } })",
    "'string' is not assignable to type 'number'",
  ],
  ['http.errorCases(Trouble, "kind", { gone: 404, lokced: 409 })', "lokced is no case of the union"],
  ['http.json(Id, { examples: { a: { value: { id: "1" } } } })', "'string' is not assignable to type 'number'"],
];

const imports =
  'import { client, getOrder, http, Id, logged, open, staff, tenants, traced, Trouble, upload } from "./api.js";';
const { diagnostics } = await compile(
  {
    "api.ts": api,
    "main.ts": imports + right,
    "wrong.ts": [imports, ...mistakes.map(([code]) => `;${code};`)].join("\n"),
  },
  { compilerOptions: { declaration: true, exactOptionalPropertyTypes: true } },
);

test("routes, interceptors and calls get their types from a group, whose own type can be declared", () => {
  expect(diagnostics.filter(({ file }) => !file?.endsWith("wrong.ts"))).toEqual([]);
});

test.each(mistakes.map((mistake, index) => [...mistake, index + 2]))("%s is a type error", (_, message, line) => {
  const found = diagnostics.filter((each) => each.file?.endsWith("wrong.ts") && each.line === line);
  expect(found.map((each) => each.message).join("\n")).toContain(message);
});
