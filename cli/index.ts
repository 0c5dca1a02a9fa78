import { readFileSync } from "node:fs";
import { overview } from "./help.js";

async function run([command, ...args]: string[]): Promise<number> {
  switch (command) {
    case "init":
      return (await import("./init/index.js")).runInit(args);
    case "build":
    case "check":
      return (await import("./compile.js")).runCompile(command, args);
    case "generate":
      return (await import("./generate.js")).runGenerate(args);
    case "import":
      return (await import("../contracts/commands.js")).runImport(args);
    case "compat":
      return (await import("../contracts/commands.js")).runCompat(args);
    case "--version":
    case "-v":
      console.log(JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")).version);
      return 0;
    case "help":
    case "--help":
    case "-h":
      if (args[0] !== undefined) return run([args[0], "--help"]);
      console.log(overview);
      return 0;
    default:
      console.error(
        command === undefined ? overview : `error: there is no command ${JSON.stringify(command)}.\n\n${overview}`,
      );
      return 1;
  }
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

run(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
