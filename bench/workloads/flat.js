import { asText, edited, faulty, parsed, sampler, toText } from "./samples.js";

export function flatDecode() {
  const { integer, money, words, chance } = sampler(1);
  const inputs = Array.from({ length: 128 }, () =>
    parsed({
      id: integer(1, 1e6),
      offset: -integer(1, 100),
      ratio: money(10),
      name: words(2),
      summary: words(20),
      active: chance(0.5),
      owner: { login: words(1), rank: integer(1, 100), admin: chance(0.5) },
    }),
  );
  return {
    inputs,
    expected: inputs,
    withUnknownKeys: edited(inputs[0], { extra: 1, "owner.extra": 1 }),
    bad: faulty(inputs[0], [
      ["id", "1"],
      ["ratio", Infinity],
      ["summary", undefined],
      ["owner", null],
      ["owner.admin", 0],
    ]),
  };
}

export const flatDecodeText = () => asText(flatDecode());

export const flatEncodeText = () => toText(flatDecode());
