import type { Payload } from "../body/body.js";
import type { Endpoint } from "../endpoint.js";
import { type OpenApiDocument, type OpenApiOptions, toOpenApi } from "../openapi/document.js";
import type { Security } from "../security.js";
import type { Interceptors } from "../server/intercept.js";
import type { AuthContext, CredentialsOf } from "../server/route.js";
import { type Asset, assets, readAsset } from "./assets.js";

export interface DocsOptions<S extends Security = Security> extends OpenApiOptions {
  /** Swagger UI is served here, Redoc at `<path>/redoc`, and the document at `<path>/openapi.json`. */
  readonly path: string;
  /** Where you host the viewers' files yourself, for a platform without node_modules. */
  readonly assetsUrl?: string | undefined;
  /** Prints the document for `<path>/openapi.yaml`. `stringify` from the package `yaml` fits. */
  readonly yaml?: ((document: OpenApiDocument) => string) | undefined;
  /** Puts the pages and the document behind a login. A browser asks its user for `basic()`, and sends a cookie by itself. */
  readonly security?: S | undefined;
  /** Lets a reader in, unless it gives something falsy or `fail`. */
  authenticate?(credentials: CredentialsOf<{ security: S }>, context: AuthContext): unknown;
  /** They run around the pages alone, within the handler's. */
  readonly intercept?: Interceptors | undefined;
}

type Answer = Payload & { readonly status: number };

interface Viewer {
  readonly name: string;
  readonly script: Asset;
  readonly style?: Asset;
}

const swaggerUi: Viewer = { name: "Swagger UI", script: "swagger-ui-bundle.js", style: "swagger-ui.css" };
const redoc: Viewer = { name: "Redoc", script: "redoc.standalone.js" };

/**
 * The script that starts either viewer. It mends the document in two ways:
 * - It sets `servers`. A host may have taken its mount point off the URL, so only the browser knows the API's root.
 * - For Swagger UI it drops each discriminator's mapping. With one, Swagger UI leaves the tag out of its example, and
 *   "Try it out" would be refused.
 */
const startScript = `const script = document.currentScript;
const root = document.getElementById("docs");
const unmapped = (key, value) => key === "discriminator" && value?.mapping ? { ...value, mapping: undefined } : value;
fetch(new URL("openapi.json", script.src)).then((response) => response.text()).then((text) => {
  const spec = JSON.parse(text, window.Redoc ? undefined : unmapped);
  spec.servers ??= [{ url: new URL(script.dataset.root, script.src).href.replace(/\\/$/, "") }];
  if (window.Redoc) Redoc.init(spec, {}, root);
  else SwaggerUIBundle({ spec, domNode: root, deepLinking: true, validatorUrl: null });
});
`;

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function respond(content: string | Uint8Array, type: string, status = 200, more?: Record<string, string>): Answer {
  const headers = { "content-type": `${type}; charset=utf-8`, "x-content-type-options": "nosniff", ...more };
  return { content, headers, status };
}

function notInstalled({ name, script, style }: Viewer): Answer {
  const files = [script, style].flatMap((asset) => (asset ? assets[asset] : []));
  const lines = [
    `${name} is not installed. Run: npm install ${assets[script].split("/")[0]}`,
    `Where the server cannot read node_modules, host ${files.join(" and ")} in one folder, and set docs.assetsUrl to it.`,
  ];
  return respond(`${lines.join("\n")}\n`, "text/plain", 501);
}

/** Where a page finds things. The links are relative, so that the pages work wherever the handler is mounted. */
interface Links {
  /** From the page to the documentation's folder. */
  readonly toFolder: string;
  /** From that folder to the API's root. */
  readonly toApiRoot: string;
  readonly assetsUrl: string | undefined;
}

function pageResponse(viewer: Viewer, title: string, { toFolder, toApiRoot, assetsUrl }: Links): Answer {
  const assetsFolder = escapeHtml(assetsUrl === undefined ? toFolder : assetsUrl.replace(/\/?$/, "/"));
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
${viewer.style ? `<link rel="stylesheet" href="${assetsFolder}${viewer.style}">` : ""}
<body style="margin: 0">
<div id="docs"></div>
<script src="${assetsFolder}${viewer.script}"></script>
<script src="${escapeHtml(toFolder)}start.js" data-root="${toApiRoot}"></script>
`;
  // Without this policy, Redoc would fetch its logo from a CDN.
  return respond(html, "text/html", 200, {
    "content-security-policy": "img-src 'self' data: blob:; object-src 'none'",
  });
}

function assetResponse(name: Asset, content: Uint8Array | undefined): Answer {
  if (!content) return notInstalled(name === redoc.script ? redoc : swaggerUi);
  const type = name.endsWith(".css") ? "text/css" : "text/javascript";
  return respond(content, type, 200, { "cache-control": "max-age=3600" });
}

/** `readAsset`, which keeps what it has read. A missing file is tried again, since it may be installed meanwhile. */
function assetCache(): typeof readAsset {
  const contents = new Map<Asset, Uint8Array | undefined>();
  return (name) => {
    const content = contents.get(name) ?? readAsset(name);
    contents.set(name, content);
    return content;
  };
}

function yamlOf(json: string, print: DocsOptions["yaml"]): string {
  if (typeof print === "function") return print(JSON.parse(json));
  throw new TypeError('docs.yaml must be a function that prints YAML, such as stringify from the package "yaml".');
}

export interface DocsPage {
  /** Without the handler's `basePath`. */
  readonly path: string;
  readonly serve: () => Answer;
}

export function docsPages(endpoints: readonly Endpoint[], docs: DocsOptions, basePath: string): DocsPage[] {
  const { path, assetsUrl, yaml, ...options } = docs;
  if (typeof path !== "string" || !path.startsWith("/")) {
    throw new TypeError("docs.path must be a path, such as /docs.");
  }
  const folder = path.replace(/\/$/, "");
  const toApiRoot = `./${"../".repeat(folder.split("/").length - 1)}`;
  const servers = options.servers ?? (basePath ? [{ url: basePath }] : undefined);
  const document = JSON.stringify(toOpenApi(endpoints, { ...options, servers }));
  const yamlDocument = yaml && yamlOf(document, yaml);
  const loadAsset = assetCache();

  const isAvailable = (viewer: Viewer): boolean => assetsUrl !== undefined || loadAsset(viewer.script) !== undefined;
  const mainViewer = (): Viewer => (!isAvailable(swaggerUi) && isAvailable(redoc) ? redoc : swaggerUi);
  const page = (viewer: Viewer, toFolder: string): Answer =>
    isAvailable(viewer)
      ? pageResponse(viewer, options.title, { toFolder, toApiRoot, assetsUrl })
      : notInstalled(viewer);

  const pages: DocsPage[] = [
    { path: `${folder}/`, serve: () => page(mainViewer(), "./") },
    { path: `${folder}/redoc`, serve: () => page(redoc, "./") },
    { path: `${folder}/openapi.json`, serve: () => respond(document, "application/json") },
    { path: `${folder}/start.js`, serve: () => respond(startScript, "text/javascript") },
  ];
  if (yamlDocument)
    pages.push({ path: `${folder}/openapi.yaml`, serve: () => respond(yamlDocument, "application/yaml") });
  for (const name of Object.keys(assets) as Asset[]) {
    pages.push({ path: `${folder}/${name}`, serve: () => assetResponse(name, loadAsset(name)) });
  }
  // Without its last slash, `/docs` lies beside the folder, so its links start with the folder's name.
  const fullPath = basePath + folder;
  if (fullPath) pages.push({ path: folder, serve: () => page(mainViewer(), `./${fullPath.split("/").pop()}/`) });
  return pages;
}
