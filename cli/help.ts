export const overview = `Usage: derive-codec <command> [options]

Commands:
  init      Set up the project's tools, so that they compile codecs
  build     Compile a project as tsc does, with its codecs
  check     Report type errors, derivation errors and warnings, and write nothing
  generate  Write codecs into .gen.ts files, for tools that take no plugin
  import    Turn an OpenAPI document into types, codecs and endpoints
  compat    List the breaking changes between two OpenAPI documents or JSON Schemas

Options:
  -h, --help     Show this text, or after a command, that command's
  -v, --version  Show the version`;

const summaries = {
  build: "Compiles a project as tsc does, with its codecs. The projects in its references are built first.",
  check:
    "Reports the type errors and derivation errors of a project and of those in its references. It writes nothing.",
};

export const compileHelp = (command: keyof typeof summaries): string => `Usage: derive-codec ${command} [options]

${summaries[command]}
It uses the project's own TypeScript, 4.9 to 7, unpatched. Compiler options come from the tsconfig.

Options:
  -p, --project <path>  A tsconfig, or its folder (default: the nearest tsconfig.json)
  -w, --watch           Run again whenever a file changes
  --pretty, --no-pretty Show errors in colour with their source lines (default: on a terminal)
  -h, --help            Show this text

Exit codes, as tsc's:
  0  No errors, though there may be warnings
  1  There are errors and the output was withheld, or the options or the set-up are wrong
  2  There are errors
  4  The references form a cycle`;

export const initHelp = `Usage: derive-codec init [options]

Finds the tools of the project in this folder, adds the plugin or the scripts that each needs, and prints every change.
It keeps comments, installs nothing, and changes nothing the second time.

Options:
  --dry-run   Print the changes, and write no file
  -h, --help  Show this text`;
