// The programs besides this Node that some suites and the benchmark need. `node scripts/programs.js bun moto`
// installs those from conda-forge with micromamba, unless they are installed already.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Each program's conda package and command, and the variable that names a copy of one's own. */
const PROGRAMS = {
  bun: { pin: "bun=1.3.11", command: "bun", variable: "BUN" },
  deno: { pin: "deno=2.8.0", command: "deno", variable: "DENO" },
  moto: { pin: "moto=5.1.22", command: "moto_server", variable: "MOTO_SERVER" },
  "newest-node": { pin: "nodejs=26.10.0", command: "node", variable: "NEWEST_NODE" },
};

/** The variables that turn off the telemetry and the update checks of the tools that the suites run. */
export const quiet = { DO_NOT_TRACK: "1", DENO_NO_UPDATE_CHECK: "1", NEXT_TELEMETRY_DISABLED: "1" };

/** The path of a program's command. It is installed on first use, into the user's cache. */
export function program(name) {
  if (!Object.hasOwn(PROGRAMS, name)) throw new Error(`"${name}" is not one of ${Object.keys(PROGRAMS).join(", ")}.`);
  const { pin, command, variable } = PROGRAMS[name];
  if (process.env[variable]) return process.env[variable];

  const prefix = join(homedir(), ".cache", "derive-codec", pin.replace("=", "-"));
  const path = join(prefix, "bin", command);
  if (existsSync(path)) return path;
  try {
    const flags = ["--yes", "--quiet", "--override-channels", "--channel", "conda-forge"];
    execFileSync("micromamba", ["create", ...flags, "--prefix", prefix, pin], { stdio: ["ignore", 2, 2] });
  } catch (cause) {
    throw new Error(`micromamba did not install ${pin}. Install micromamba, or set ${variable} to your ${command}.`, {
      cause,
    });
  }
  return path;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const name of process.argv.slice(2)) console.log(program(name));
}
