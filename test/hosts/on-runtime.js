// Runs before each test file of the suites for Bun and Deno, which would prove nothing if vitest's workers were Node's.
const runtime = process.env.DERIVE_CODEC_RUNTIME;
if (!process.versions[runtime]) throw new Error(`These tests are for ${runtime}. Run "npm run test:${runtime}".`);
