// `Wire<T>` is worked out by the compiler, and the wire form by the layout. For random types, the two must agree.
import { Generator } from "./generate.js";
import { testCodecs } from "./seeds.js";

/** `Wire<T>` knows nothing of options, so no derivation here has any. */
class WithoutOptions extends Generator {
  newOptions() {
    return {};
  }
}

testCodecs({
  seeds: 40,
  generate(random) {
    const generator = new WithoutOptions(random);
    const { source } = generator.type(3);
    const program = `import type { Wire } from "derive-codec";
      ${generator.prelude(source)}
      type Root = ${source};
      export const json = deriveCodec<Root, Wire<Root>>();`;
    return { program };
  },
  // The law is that the program compiles.
  check() {},
});
