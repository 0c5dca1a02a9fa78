export { arbitrary } from "./arbitrary.js";
export { checkEndpoints, type EndpointCheckOptions } from "./endpoints.js";
export { arbitraryRequest } from "./endpoints-arbitrary.js";
export { checkGolden, type GoldenOptions } from "./golden.js";
export { checkLaws, type LawOptions } from "./laws.js";
