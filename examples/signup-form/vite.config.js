import deriveCodec from "derive-codec/vite";
import { defineConfig } from "vite";

export default defineConfig({ plugins: [deriveCodec()], build: { outDir: "dist/public" } });
