import { CodecError } from "derive-codec";
import { createClient, endpoint, ok, route, text, toOpenApi } from "derive-codec/http";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectValidOpenApi } from "../schema/support.js";
import { load } from "../support/compile.js";
import { baseUrl, issuesOf, serve, serveOne } from "./support.js";

const { Path, Id, Parts, Strict, Beta } = await load(`
  import { deriveCodec } from "derive-codec";
  import { endpoint } from "derive-codec/http";
  export const Path = deriveCodec<{ path: string }>();
  export const Id = deriveCodec<{ id: string }>();
  export const Parts = deriveCodec<{ path: string[] }>();
  export const Strict = deriveCodec<{ page?: number }>({ unknownKeys: "reject" });
  export const Beta = deriveCodec<{ beta?: boolean }>();
  endpoint({ method: "GET", path: "/files/{path*}?raw", params: Path });
  endpoint({ method: "POST", path: "/jobs/{id}/:cancel", params: Id });
`);

const info = { title: "", version: "" };

function get(path, more) {
  const params = [Path, Id][["{path", "{id"].findIndex((start) => path.includes(start))];
  return endpoint({ method: "GET", path, params, output: text(), ...more });
}

/** The path of the route that answers each URL, or the status. It is the same in either order of declaration. */
async function routed(paths, urls) {
  const routes = paths.map((path) => route(get(path), () => ok(path)));
  const answersOf = ({ send }) =>
    Promise.all(urls.map((url) => send(url).then((response) => (response.ok ? response.text() : response.status))));
  const answers = await answersOf(serve(routes));
  expect(await answersOf(serve(routes.toReversed()))).toEqual(answers);
  return answers;
}

describe("the rest of a path", () => {
  const getFile = get("/files/{path*}");

  test("keeps its slashes in the URL, and arrives as it was given", async () => {
    const { call, seen } = serveOne(getFile, () => ok(""));
    await call({ params: { path: "a/b c/é,1.txt" } });
    expect(seen[0].request.url).toBe(`${baseUrl}/files/a/b%20c/%C3%A9%2C1.txt`);
    const paths = fc.string({ unit: fc.constantFrom(..."a/.%\\?#,é", "%2F"), minLength: 1 });
    const arrivesOrIsRefused = async (path) => {
      const sent = call({ params: { path } });
      if (path.split(/[/\\]/).some((step) => /^\.\.?$/.test(step))) return expect(sent).rejects.toThrow(CodecError);
      await sent;
      expect(seen.pop().params).toEqual({ path });
    };
    await fc.assert(
      fc.asyncProperty(paths, async (path) => void (await arrivesOrIsRefused(path))),
      { seed: 1, numRuns: 300 },
    );
  });

  test.each(["..%2Fa", "a/%2e%2e%2fb", "a%5C..%5Cb", "a%2F."])("%s is refused for its dots", async (rest) => {
    expect(await issuesOf(await serveOne(getFile).send(`/files/${rest}`))).toEqual(["path.path syntax"]);
  });

  test("yields to every more specific route", async () => {
    const paths = ["/{path*}", "/files/{path*}", "/files/{id}", "/files/a/{path*}", "/files/a/b"];
    const urls = ["/files/", "/files/x/y", "/files/x", "/files/a/b/c", "/files/a/b", "/"];
    expect(await routed(paths, urls)).toEqual([...paths, 404]);
  });

  test("is a plain parameter in the document, whose clients escape its slashes", async () => {
    const document = toOpenApi([getFile], info);
    expect(Object.keys(document.paths)).toEqual(["/files/{path}"]);
    expect(document.paths["/files/{path}"].get.parameters).toMatchObject([{ name: "path", "x-rest": true }]);
    await expectValidOpenApi(document);
    const { send, seen } = serveOne(getFile, () => ok(""));
    await send("/files/a%2Fb");
    expect(seen[0].params).toEqual({ path: "a/b" });
  });
});

test("a colon is sent as it is written", async () => {
  const { call, seen } = serveOne(get("/jobs/{id}/:cancel"), () => ok(""));
  await call({ params: { id: "7" } });
  expect(seen[0].request.url).toBe(`${baseUrl}/jobs/7/:cancel`);
});

describe("a fixed query", () => {
  test("chooses among the routes of one path", async () => {
    const paths = ["/a", "/a?beta=true", "/a?beta=true&v=a b", "/a?acl", "/b?x=1"];
    const urls = ["/a?beta=false", "/a?z=1&beta=tru%65", "/a?v=a+b&beta=true", "/a?acl", "/b?x=1", "/b", "/b?x=1&x=2"];
    expect(await routed(paths, urls)).toEqual([...paths, 404, 404]);
  });

  test("is sent before the arguments, is no unknown key, and is in the document's path", async () => {
    const endpoints = { plain: get("/a"), beta: get("/a?beta=true", { query: Strict }) };
    const { handler } = serve(Object.values(endpoints).map((each) => route(each, ({ request }) => ok(request.url))));
    const client = createClient(endpoints, { baseUrl, fetch: handler });
    expect((await client.beta({ query: { page: 2 } })).value).toBe(`${baseUrl}/a?beta=true&page=2`);
    expect(Object.keys(toOpenApi(endpoints, info).paths)).toEqual(["/a", "/a?beta=true"]);
  });

  test("may be a field of the query too, which cannot then have another value", async () => {
    const { call, seen } = serveOne(get("/a?beta=true", { query: Beta }), () => ok(""));
    await call({ query: { beta: true } });
    expect([seen[0].query, seen[0].request.url]).toEqual([{ beta: true }, `${baseUrl}/a?beta=true`]);
    await expect(call({ query: { beta: false } })).rejects.toThrow("beta: expected the value that the endpoint's path");
  });
});

test.each([
  [[get("/{path*}/a")], "must be the whole of the last segment"],
  [[get("/a{path*}")], "must be the whole of the last segment"],
  [[get("/{path*}", { params: Parts })], "its field cannot be a list"],
  [[get("/a?x=1&x=2")], "has a key twice"],
  [[get("/a?x=%")], "broken percent escape"],
  [[get("/a#x")], "cannot hold #"],
  [[get("/a?x=1&y=2"), get("/a?y=2&x=1")], "they match the same requests"],
  [[get("/a/{path*}"), get("/{id}/b")], "neither is a special case"],
])("a faulty path is an error at start: %#", (endpoints, message) => {
  expect(() => serve(endpoints.map((each) => route(each, () => ok(""))))).toThrow(message);
});
