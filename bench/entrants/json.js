import { FROM_TEXT, TO_TEXT } from "../workloads/index.js";

export default Object.fromEntries([
  ...FROM_TEXT.map((workload) => [workload, () => JSON.parse]),
  ...TO_TEXT.map((workload) => [workload, () => JSON.stringify]),
]);
