// What the parser and the choice of printer gain: our codec with `JSON.parse` before it, and with its printer always.
import { workloadsOf } from "./members.js";

// A codec takes this for the sign of a fast `JSON.stringify`, and drops its printer.
delete Uint8Array.prototype.toBase64;

export default workloadsOf(({ codec }) => codec["~codec"].assemble({ ...codec["~codec"], parse: undefined }));
