import { workloadsOf } from "./members.js";

export default workloadsOf(({ codec }) => codec);
