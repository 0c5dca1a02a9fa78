import { deriveCodec } from "derive-codec";
import * as $runtime from "derive-codec/runtime";
const $parser = $runtime.parser;
const $isObject = $runtime.isObject;
const $tooDeep = $runtime.tooDeep;
const $fail = $runtime.fail;
const $expected = $runtime.expected;
const $readDate = $runtime.readDate;
const $inAttr = $runtime.inAttr;
const $isFull = $runtime.isFull;
const $failFields = $runtime.failFields;
const $dateToText = $runtime.dateToText;
const $giveUp = $runtime.giveUp;
const $stringText = $runtime.stringText;
const $written = $runtime.written;
const $isArray = $runtime.isArray;
const $parseString = $runtime.parseString;
const $parseDate = $runtime.parseDate;
const $parseWord = $runtime.parseWord;
const $words = $runtime.words;
const $firstKey = $runtime.firstKey;
const $nextKey = $runtime.nextKey;
const $expectedLiteral = $runtime.expectedLiteral;
const $inIndex = $runtime.inIndex;
const $firstItem = $runtime.firstItem;
const $nextItem = $runtime.nextItem;
function $readUser(input, depth) {
  if (!$isObject(input) || depth < 1) return $refuseObject(input);
  let failure;
  let id = input.id;
  if (typeof id !== "string") failure = $notString(failure, "id", id);
  let joined = input.joined;
  if ((joined = $readDate(joined)) === undefined) failure = $inAttr(failure, "joined");
  let role = input.role;
  if (!(role === "admin" || role === "member")) failure = $notUserRole(failure, "role", role);
  let nick = input.nick;
  if (nick !== undefined && typeof nick !== "string") failure = $notString(failure, "nick", nick);
  let friends = input.friends;
  if ((friends = $readUserArray(friends, depth - 1)) === undefined && $isFull(failure = $inAttr(failure, "friends"))) return $fail(failure);
  if (failure !== undefined) return $failFields(failure, { id, joined, role, nick, friends });
  return nick === undefined ? { id, joined, role, friends } : { id, joined, role, nick, friends };
}
function $writeUser(input, depth) {
  if (!$isObject(input) || depth < 1) return $refuseObject(input);
  let failure;
  let id = input.id;
  if (typeof id !== "string") failure = $notString(failure, "id", id);
  let joined = input.joined;
  if ((joined = $dateToText(joined)) === undefined) failure = $inAttr(failure, "joined");
  let role = input.role;
  if (!(role === "admin" || role === "member")) failure = $notUserRole(failure, "role", role);
  let nick = input.nick;
  if (nick !== undefined && typeof nick !== "string") failure = $notString(failure, "nick", nick);
  let friends = input.friends;
  if ((friends = $writeUserArray(friends, depth - 1)) === undefined && $isFull(failure = $inAttr(failure, "friends"))) return $fail(failure);
  if (failure !== undefined) return $failFields(failure, input);
  return nick === undefined ? { id, joined, role, friends } : { id, joined, role, nick, friends };
}
function $printUser(input, depth) {
  if (!$isObject(input) || depth < 1) $giveUp();
  const role = input.role;
  if (!(role === "admin" || role === "member")) $giveUp();
  const nick = input.nick;
  let text = "{\"id\":\"" + $stringText(input.id) + "\",\"joined\":\"" + $written($dateToText(input.joined)) + "\",\"role\":\"" + role + "\"";
  if (nick !== undefined) {
    text = text + ",\"nick\":\"" + $stringText(nick) + "\"";
  }
  const friends = input.friends;
  if (!$isArray(friends) || depth < 2) $giveUp();
  text = text + ",\"friends\":[";
  for (let at = 0; at < friends.length; at++) {
    text = text + (at ? "," : "") + $printUser(friends[at], depth - 2);
  }
  return text + "]}";
}
function $parseUser(input, depth) {
  let id, joined, role, nick, friends;
  for (let key = $firstKey(input, $UserKeys, depth); key !== undefined; key = $nextKey(input, key)) {
    switch (key.index) {
      case 0: id = $parseString(input); break;
      case 1: joined = $parseDate(input); break;
      case 2: role = $parseWord(input, $UserRoleWords); break;
      case 3: nick = $parseString(input); break;
      case 4: friends = $parseUserArray(input, depth - 1); break;
    }
  }
  if (id === undefined || joined === undefined || role === undefined || friends === undefined) $giveUp();
  return nick === undefined ? { id, joined, role, friends } : { id, joined, role, nick, friends };
}
function $refuseObject(input) {
  return $isObject(input) ? $tooDeep() : $fail($expected("an object", input));
}
function $notString(failure, place, input) {
  return $inAttr(failure, place, $expected("a string", input));
}
function $notUserRole(failure, place, input) {
  return $inAttr(failure, place, $expectedLiteral("\"admin\" or \"member\"", "a string", input));
}
function $readUserArray(input, depth) {
  if (!$isArray(input) || depth < 1) return $refuseArray(input);
  let failure, item;
  const output = new Array(input.length);
  for (let index = 0; index < output.length; index++) {
    item = input[index];
    if ((item = $readUser(item, depth - 1)) === undefined && $isFull(failure = $inIndex(failure, index))) return $fail(failure);
    output[index] = item;
  }
  return failure === undefined ? output : $fail(failure);
}
function $writeUserArray(input, depth) {
  if (!$isArray(input) || depth < 1) return $refuseArray(input);
  let failure, item;
  const output = new Array(input.length);
  for (let index = 0; index < output.length; index++) {
    item = input[index];
    if ((item = $writeUser(item, depth - 1)) === undefined && $isFull(failure = $inIndex(failure, index))) return $fail(failure);
    output[index] = item;
  }
  return failure === undefined ? output : $fail(failure);
}
function $parseUserArray(input, depth) {
  const output = [];
  for (let more = $firstItem(input, depth); more; more = $nextItem(input)) {
    output.push($parseUser(input, depth - 1));
  }
  return output;
}
function $refuseArray(input) {
  return $isArray(input) ? $tooDeep() : $fail($expected("an array", input));
}
const $UserRecipe = {
  version: 2,
  read: $readUser,
  write: $writeUser,
  print: $printUser,
  parse: $parseUser,
  parser: $parser,
  keys: ["id", "joined", "role", "nick", "friends"],
};
const $jsonCodec = $runtime.knowsRecipeVersions ? $runtime.jsonCodec : () => $runtime.underivable("this code needs recipe 2. Update derive-codec.");
const $UserRoleWords = /* @__PURE__ */ $words(["admin", "member"]);
const $UserKeys = /* @__PURE__ */ $words(["id", "joined", "role", "nick", "friends"]);
export const User = /* @__PURE__ */ $jsonCodec($UserRecipe, void 0);
