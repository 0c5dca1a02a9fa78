import { deriveCodec } from "derive-codec/dynamodb";
import * as $runtime from "derive-codec/runtime";
const $itemParser = $runtime.itemParser;
const $describeFrom = $runtime.describeFrom;
const $isObject = $runtime.isObject;
const $tooDeep = $runtime.tooDeep;
const $fail = $runtime.fail;
const $expectedAttribute = $runtime.expectedAttribute;
const $readDateS = $runtime.readDateS;
const $inAttr = $runtime.inAttr;
const $isFull = $runtime.isFull;
const $failFields = $runtime.failFields;
const $writeDateS = $runtime.writeDateS;
const $expected = $runtime.expected;
const $parseS = $runtime.parseS;
const $parseDateS = $runtime.parseDateS;
const $parseWordS = $runtime.parseWordS;
const $words = $runtime.words;
const $takeNullAttribute = $runtime.takeNullAttribute;
const $giveUp = $runtime.giveUp;
const $firstKey = $runtime.firstKey;
const $nextKey = $runtime.nextKey;
const $openMap = $runtime.openMap;
const $closeMap = $runtime.closeMap;
const $field = $runtime.field;
const $expectedAttributeLiteral = $runtime.expectedAttributeLiteral;
const $isArray = $runtime.isArray;
const $inIndex = $runtime.inIndex;
const $expectedLiteral = $runtime.expectedLiteral;
const $firstItem = $runtime.firstItem;
const $nextItem = $runtime.nextItem;
const $openList = $runtime.openList;
const $closeList = $runtime.closeList;
function $readUser(input, depth) {
  const entries = input?.M;
  if (!$isObject(entries) || depth < 1) return $refuseObject(input);
  let failure;
  let id = entries.id;
  if (typeof id?.S === "string") id = id?.S;
  else failure = $notStringDynamodb(failure, "id", id);
  let joined = entries.joined;
  if ((joined = $readDateS(joined)) === undefined) failure = $inAttr(failure, "joined");
  let role = entries.role;
  if (role?.S === "admin" || role?.S === "member") role = role?.S;
  else failure = $notUserRoleDynamodb(failure, "role", role);
  let nick = entries.nick;
  if (nick?.NULL === true) nick = undefined;
  if (nick !== undefined) {
    if (typeof nick?.S === "string") nick = nick?.S;
    else failure = $notStringDynamodb(failure, "nick", nick);
  }
  let friends = entries.friends;
  if ((friends = $readUserArray(friends, depth - 1)) === undefined && $isFull(failure = $inAttr(failure, "friends"))) return $fail(failure);
  if (failure !== undefined) return $failFields(failure, { id, joined, role, nick, friends });
  return nick === undefined ? { id, joined, role, friends } : { id, joined, role, nick, friends };
}
function $writeUser(input, depth) {
  if (!$isObject(input) || depth < 1) return $refuseObjectForValue(input);
  let failure;
  let id = input.id;
  if (typeof id === "string") id = { S: id };
  else failure = $notString(failure, "id", id);
  let joined = input.joined;
  if ((joined = $writeDateS(joined)) === undefined) failure = $inAttr(failure, "joined");
  let role = input.role;
  if (role === "admin" || role === "member") role = { S: role };
  else failure = $notUserRole(failure, "role", role);
  let nick = input.nick;
  if (nick !== undefined) {
    if (typeof nick === "string") nick = { S: nick };
    else failure = $notString(failure, "nick", nick);
  }
  let friends = input.friends;
  if ((friends = $writeUserArray(friends, depth - 1)) === undefined && $isFull(failure = $inAttr(failure, "friends"))) return $fail(failure);
  if (failure !== undefined) return $failFields(failure, input);
  return nick === undefined ? { M: { id, joined, role, friends } } : { M: { id, joined, role, nick, friends } };
}
function $parseUser(input, depth) {
  let id, joined, role, nick, friends;
  const isBoxed = $openMap(input);
  for (let key = $firstKey(input, $UserKeys, depth); key !== undefined; key = $nextKey(input, key)) {
    switch (key.index) {
      case 0: id = $parseS(input); break;
      case 1: joined = $parseDateS(input); break;
      case 2: role = $parseWordS(input, $UserRoleWords); break;
      case 3: nick = $takeNullAttribute(input) ? undefined : $parseS(input); break;
      case 4: friends = $parseUserArray(input, depth - 1); break;
    }
  }
  $closeMap(input, isBoxed);
  if (id === undefined || joined === undefined || role === undefined || friends === undefined) $giveUp();
  return nick === undefined ? { id, joined, role, friends } : { id, joined, role, nick, friends };
}
function $describeUser(of, env) {
  return { kind: "object", name: "User", fields: [
    $field("id", { kind: "string", write: $writeString }),
    $field("joined", { kind: "date", unit: "iso", write: $writeDateS }),
    $field("role", { kind: "enum", values: ["admin", "member"], write: $writeUserRole }),
    $field("nick", { kind: "string", write: $writeString }, { optional: true, nullIsAbsent: true }),
    $field("friends", { kind: "array", item: of($describeUser), write: $writeUserArray }),
  ], write: $writeUser };
}
function $refuseObject(input) {
  return $isObject(input?.M) ? $tooDeep() : $fail($expectedAttribute("a map (M)", input));
}
function $notStringDynamodb(failure, place, input) {
  return $inAttr(failure, place, $expectedAttribute("a string (S)", input));
}
function $notUserRoleDynamodb(failure, place, input) {
  return $inAttr(failure, place, $expectedAttributeLiteral("\"admin\" or \"member\"", "a string (S)", input));
}
function $readUserArray(input, depth) {
  const items = input?.L;
  if (!$isArray(items) || depth < 1) return $refuseArray(input);
  let failure, item;
  const output = new Array(items.length);
  for (let index = 0; index < output.length; index++) {
    item = items[index];
    if ((item = $readUser(item, depth - 1)) === undefined && $isFull(failure = $inIndex(failure, index))) return $fail(failure);
    output[index] = item;
  }
  return failure === undefined ? output : $fail(failure);
}
function $notString(failure, place, input) {
  return $inAttr(failure, place, $expected("a string", input));
}
function $notUserRole(failure, place, input) {
  return $inAttr(failure, place, $expectedLiteral("\"admin\" or \"member\"", "a string", input));
}
function $writeUserArray(input, depth) {
  if (!$isArray(input) || depth < 1) return $refuseArrayForValue(input);
  let failure, item;
  const output = new Array(input.length);
  for (let index = 0; index < output.length; index++) {
    item = input[index];
    if ((item = $writeUser(item, depth - 1)) === undefined && $isFull(failure = $inIndex(failure, index))) return $fail(failure);
    output[index] = item;
  }
  return failure === undefined ? { L: output } : $fail(failure);
}
function $refuseObjectForValue(input) {
  return $isObject(input) ? $tooDeep() : $fail($expected("an object", input));
}
function $parseUserArray(input, depth) {
  const output = [];
  $openList(input);
  for (let more = $firstItem(input, depth); more; more = $nextItem(input)) {
    output.push($parseUser(input, depth - 1));
  }
  $closeList(input);
  return output;
}
function $writeString(input) {
  return typeof input === "string" ? { S: input } : $fail($expected("a string", input));
}
function $writeUserRole(input) {
  return input === "admin" || input === "member" ? { S: input } : $fail($expectedLiteral("\"admin\" or \"member\"", "a string", input));
}
function $refuseArray(input) {
  return $isArray(input?.L) ? $tooDeep() : $fail($expectedAttribute("a list (L)", input));
}
function $refuseArrayForValue(input) {
  return $isArray(input) ? $tooDeep() : $fail($expected("an array", input));
}
const $UserRecipe = {
  version: 2,
  read: $readUser,
  write: $writeUser,
  parse: $parseUser,
  parser: $itemParser,
  describe: (env) => $describeFrom($describeUser, env),
};
const $dynamoCodec = $runtime.knowsRecipeVersions ? $runtime.dynamoCodec : () => $runtime.underivable("this code needs recipe 2. Update derive-codec.");
const $UserRoleWords = /* @__PURE__ */ $words(["admin", "member"]);
const $UserKeys = /* @__PURE__ */ $words(["id", "joined", "role", "nick", "friends"]);
export const User = /* @__PURE__ */ $dynamoCodec($UserRecipe, void 0);
