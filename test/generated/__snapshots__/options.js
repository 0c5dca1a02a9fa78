import { codecs, deriveDecoder } from "derive-codec";
import * as $runtime from "derive-codec/runtime";
const $parser = $runtime.parser;
const $jsonFormat = $runtime.jsonFormat;
const $defaultOf = $runtime.defaultOf;
const $linkCodec = $runtime.linkCodec;
const $bindRecipe = $runtime.bindRecipe;
const $isObject = $runtime.isObject;
const $tooDeep = $runtime.tooDeep;
const $fail = $runtime.fail;
const $expected = $runtime.expected;
const $attempt = $runtime.attempt;
const $inAttr = $runtime.inAttr;
const $isFull = $runtime.isFull;
const $failFields = $runtime.failFields;
const $parseScalar = $runtime.parseScalar;
const $written = $runtime.written;
const $parseWith = $runtime.parseWith;
const $handOver = $runtime.handOver;
const $giveUp = $runtime.giveUp;
const $words = $runtime.words;
const $firstKey = $runtime.firstKey;
const $nextKey = $runtime.nextKey;
const $expectedNumber = $runtime.expectedNumber;
const $broken = $runtime.broken;
const $within = $runtime.within;
function $readJob(input, depth, env) {
  if (!$isObject(input) || depth < 1) return $refuseObject(input);
  let failure;
  let maxRetries = input.max_retries;
  if (maxRetries !== undefined) {
    if ((maxRetries = $readJobMaxRetries(maxRetries)) === undefined) failure = $inAttr(failure, "max_retries");
  } else {
    if ((maxRetries = $attempt(env.defaultOfMaxRetries.make, undefined, depth)) === undefined) failure = $inAttr(failure, "max_retries");
  }
  let dueAt = input.due_at;
  if ((dueAt = env.codecOfDueAt.read(dueAt, depth - 1)) === undefined && $isFull(failure = $inAttr(failure, "due_at"))) return $fail(failure);
  if (failure !== undefined) return $failFields(failure, { maxRetries, dueAt }, { maxRetries: ["max_retries"], dueAt: ["due_at"] });
  return { maxRetries, dueAt };
}
function $parseJob(input, depth, env) {
  let maxRetries, dueAt;
  for (let key = $firstKey(input, $JobKeys, depth); key !== undefined; key = $nextKey(input, key)) {
    switch (key.index) {
      case 0: maxRetries = $written($readJobMaxRetries($parseScalar(input))); break;
      case 1: dueAt = $parseWith(input, depth - 1, env.codecOfDueAt, $handOver); break;
    }
  }
  if (dueAt === undefined) $giveUp();
  if (maxRetries === undefined) maxRetries = $written($attempt(env.defaultOfMaxRetries.make, undefined, depth));
  return { maxRetries, dueAt };
}
function $refuseObject(input) {
  return $isObject(input) ? $tooDeep() : $fail($expected("an object", input));
}
function $readJobMaxRetries(input) {
  if (!Number.isFinite(input)) return $fail($expectedNumber(input));
  let failure;
  if (!(input >= 0)) failure = $within(failure, undefined, $broken("minimum", 0, "expected at least 0, found a smaller number"));
  return failure === undefined ? input : $fail(failure);
}
const $JobRecipe = {
  version: 2,
  read: $readJob,
  parse: $parseJob,
  parser: $parser,
  keys: ["max_retries", "due_at"],
  link: (options, references) => ({
    defaultOfMaxRetries: $defaultOf(options.fields.maxRetries.default),
    codecOfDueAt: $linkCodec("the codec of dueAt", $jsonFormat, options.fields.dueAt.codec),
  }),
  bind: $bindRecipe,
};
const $jsonCodec = $runtime.knowsRecipeVersions ? $runtime.jsonCodec : () => $runtime.underivable("this code needs recipe 2. Update derive-codec.");
const $JobKeys = /* @__PURE__ */ $words(["max_retries", "due_at"]);
export const Job = /* @__PURE__ */ $jsonCodec($JobRecipe, void 0, {
    rename: "snake_case",
    fields: { maxRetries: { default: 3 }, dueAt: { codec: codecs.epochSeconds } },
});
