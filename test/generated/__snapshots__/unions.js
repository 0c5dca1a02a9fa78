import { deriveDecoder } from "derive-codec";
import * as $runtime from "derive-codec/runtime";
const $parser = $runtime.parser;
const $isObject = $runtime.isObject;
const $tooDeep = $runtime.tooDeep;
const $fail = $runtime.fail;
const $expected = $runtime.expected;
const $inAttr = $runtime.inAttr;
const $orNull = $runtime.orNull;
const $failFields = $runtime.failFields;
const $takeNull = $runtime.takeNull;
const $handOver = $runtime.handOver;
const $giveUp = $runtime.giveUp;
const $words = $runtime.words;
const $firstKey = $runtime.firstKey;
const $nextKey = $runtime.nextKey;
const $inCase = $runtime.inCase;
const $expectedLiteral = $runtime.expectedLiteral;
const $jsonFormat = $runtime.jsonFormat;
const $expectedMember = $runtime.expectedMember;
const $bestOf = $runtime.bestOf;
const $peekTag = $runtime.peekTag;
const $findKey = $runtime.findKey;
const $parseLiteral = $runtime.parseLiteral;
const $kindAt = $runtime.kindAt;
const $parseWord = $runtime.parseWord;
const $parseNumber = $runtime.parseNumber;
const $expectedNumber = $runtime.expectedNumber;
const $keep = $runtime.keep;
const $field = $runtime.field;
function $readSale(input, depth) {
  if (!$isObject(input) || depth < 1) return $refuseObject(input);
  let failure;
  let payment = input.payment;
  if ((payment = $readPayment(payment, depth - 1)) === undefined) failure = $inAttr(failure, "payment");
  let place = input.place;
  if (place !== null && (place = $readPlace(place, depth - 1)) === undefined) failure = $inAttr(failure, "place", $orNull());
  if (failure !== undefined) return $failFields(failure, { payment, place });
  return { payment, place };
}
function $parseSale(input, depth) {
  let payment, place;
  for (let key = $firstKey(input, $SaleKeys, depth); key !== undefined; key = $nextKey(input, key)) {
    switch (key.index) {
      case 0: payment = $parsePayment(input, depth - 1); break;
      case 1: place = ($takeNull(input) ? null : $handOver(input, depth - 1, $readPlace)); break;
    }
  }
  if (payment === undefined || place === undefined) $giveUp();
  return { payment, place };
}
function $refuseObject(input) {
  return $isObject(input) ? $tooDeep() : $fail($expected("an object", input));
}
function $readPayment(input, depth) {
  if ($isObject(input)) {
    const tag = input.kind;
    switch (tag) {
      case "card": return $readPaymentCard(input, depth) ?? $inCase("card");
      case "cash": return $readPaymentCash(input, depth) ?? $inCase("cash");
    }
    return $fail($inAttr(undefined, "kind", $expectedLiteral("\"card\" or \"cash\"", "a string", input.kind, "union")));
  }
  return $fail($expected("an object", input));
}
function $readPlace(input, depth) {
  if ($isObject(input)) return $bestOf($PlaceReadTrial, input, depth);
  return $fail($expected("an object", input));
}
function $parsePayment(input, depth) {
  const kind = $kindAt(input);
  if (kind === "object") {
    switch ($peekTag(input, $PaymentKindKey, $PaymentKindWords, $findKey, $parseLiteral)) {
      case "card": return $parsePaymentCard(input, depth);
      case "cash": return $parsePaymentCash(input, depth);
    }
  }
  return $handOver(input, depth, $readPayment);
}
function $readPaymentCard(input, depth) {
  if (depth < 1) return $refuseObject(input);
  let failure;
  let cvc = input.cvc;
  if (!Number.isFinite(cvc)) failure = $notNumber(failure, "cvc", cvc);
  if (failure !== undefined) return $fail(failure);
  return { kind: "card", cvc };
}
function $readPaymentCash(input, depth) {
  if (depth < 1) return $refuseObject(input);
  return { kind: "cash" };
}
function $readPlaceWithAisle(input, depth) {
  if (!$isObject(input) || depth < 1) return $refuseObject(input);
  let failure;
  let shop = input.shop;
  if (typeof shop !== "string") failure = $notString(failure, "shop", shop);
  let aisle = input.aisle;
  if (!Number.isFinite(aisle)) failure = $notNumber(failure, "aisle", aisle);
  $keep(2);
  if (failure !== undefined) return $fail(failure);
  return { shop, aisle };
}
function $describePlaceWithAisle(of, env) {
  return { kind: "object", fields: [
    $field("shop", { kind: "string" }),
    $field("aisle", { kind: "number" }),
  ] };
}
function $readPlaceWithShop(input, depth) {
  if (!$isObject(input) || depth < 1) return $refuseObject(input);
  let failure;
  let shop = input.shop;
  if (typeof shop !== "string") failure = $notString(failure, "shop", shop);
  $keep(1);
  if (failure !== undefined) return $fail(failure);
  return { shop };
}
function $describePlaceWithShop(of, env) {
  return { kind: "object", fields: [
    $field("shop", { kind: "string" }),
  ] };
}
function $parsePaymentCard(input, depth) {
  let kind, cvc;
  for (let key = $firstKey(input, $PaymentCardKeys, depth); key !== undefined; key = $nextKey(input, key)) {
    switch (key.index) {
      case 0: kind = $parseWord(input, $PaymentCardKindWords); break;
      case 1: cvc = $parseNumber(input); break;
    }
  }
  if (kind === undefined || cvc === undefined) $giveUp();
  return { kind, cvc };
}
function $parsePaymentCash(input, depth) {
  let kind;
  for (let key = $firstKey(input, $PaymentKindKey, depth); key !== undefined; key = $nextKey(input, key)) {
    switch (key.index) {
      case 0: kind = $parseWord(input, $PaymentCashKindWords); break;
    }
  }
  if (kind === undefined) $giveUp();
  return { kind };
}
function $notNumber(failure, place, input) {
  return $inAttr(failure, place, $expectedNumber(input));
}
function $notString(failure, place, input) {
  return $inAttr(failure, place, $expected("a string", input));
}
const $empty = {};
const $SaleRecipe = {
  version: 2,
  read: $readSale,
  parse: $parseSale,
  parser: $parser,
  keys: ["payment", "place"],
  isClean: () => !("payment" in $empty || "place" in $empty || "kind" in $empty || "cvc" in $empty || "shop" in $empty || "aisle" in $empty),
};
const $jsonCodec = $runtime.knowsRecipeVersions ? $runtime.jsonCodec : () => $runtime.underivable("this code needs recipe 2. Update derive-codec.");
const $SaleKeys = /* @__PURE__ */ $words(["payment", "place"]);
const $PlaceWithAisleToRead = { step: $readPlaceWithAisle, fits: (input) => input.aisle !== undefined, describe: $describePlaceWithAisle };
const $PlaceWithShopToRead = { step: $readPlaceWithShop, describe: $describePlaceWithShop };
const $PlaceReadTrial = { members: [$PlaceWithAisleToRead, $PlaceWithShopToRead], mismatch: () => $expectedMember("{ shop: string; aisle: number } or { shop: string }"), view: $jsonFormat };
const $PaymentKindKey = /* @__PURE__ */ $words(["kind"]);
const $PaymentKindWords = /* @__PURE__ */ $words(["card", "cash"]);
const $PaymentCardKindWords = /* @__PURE__ */ $words(["card"]);
const $PaymentCardKeys = /* @__PURE__ */ $words(["kind", "cvc"]);
const $PaymentCashKindWords = /* @__PURE__ */ $words(["cash"]);
export const Sale = /* @__PURE__ */ $jsonCodec($SaleRecipe, void 0);
