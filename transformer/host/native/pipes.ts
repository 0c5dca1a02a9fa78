// TypeScript 7's client reads and writes its server's pipes by their file descriptors, which it takes from a private
// field of Node's streams. Bun's and Deno's streams have no such descriptors, so there the client gets named pipes.
import childProcess, { type ChildProcess } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** On Windows the client uses a named pipe of its own. */
const lacksDescriptors = Boolean(process.versions.bun || process.versions.deno) && process.platform !== "win32";

const { spawn, execFileSync } = childProcess;

/** Runs `connect`, which starts the server. The client has no option for how it does that, so `spawn` is swapped. */
export function withPipes<Client>(connect: () => Client): Client {
  if (!lacksDescriptors) return connect();
  Object.assign(childProcess, { spawn: spawnOnNamedPipes });
  try {
    return connect();
  } finally {
    Object.assign(childProcess, { spawn });
  }
}

function spawnOnNamedPipes(command: string, args: readonly string[]): ChildProcess {
  const folder = mkdtempSync(join(tmpdir(), "derive-codec-"));
  try {
    const [input, output] = [join(folder, "input"), join(folder, "output")];
    execFileSync("mkfifo", [input, output]);
    const script = 'exec <"$1" >"$2"; shift 2; exec "$@"';
    const child = spawn("sh", ["-c", script, "sh", input, output, command, ...args], {
      stdio: ["ignore", "ignore", "inherit"],
    });
    // Opening a named pipe waits for its other end, so this order must be the script's.
    const stdin = streamOn(openSync(input, "w"));
    const stdout = streamOn(openSync(output, "r"));
    return Object.defineProperties(child, { stdin: { value: stdin }, stdout: { value: stdout } });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** As much of a stream as the client touches. */
function streamOn(fd: number): object {
  let isOpen = true;
  return {
    _handle: { fd },
    pause() {},
    unref() {},
    destroy() {
      if (isOpen) closeSync(fd);
      isOpen = false;
    },
  };
}
