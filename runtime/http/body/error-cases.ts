import type { Description, Literal, VariantsForm } from "../../core/description.js";
import { CodecError } from "../../core/issue.js";
import type { Codec } from "../../formats.js";
import { casesOf, stylesOf } from "../../layout/cases.js";
import { descriptionOf, literalsOf, objectOf, resolve } from "../../layout/fields.js";
import { issueAt } from "../../strings/issues.js";
import type { Mistakes } from "../endpoint.js";
import type { ErrorStatus } from "../status.js";
import type { Body, JsonCodec, ValueOf } from "./body.js";
import { mistyped } from "./read.js";
import { json } from "./whole.js";

/** The values of the discriminant that `Statuses` maps to `Status`. */
type CasesAt<Statuses, Status> = {
  [Case in keyof Statuses]: Statuses[Case] extends Status ? Case : never;
}[keyof Statuses];

/** The members of `T` whose discriminant is among `Cases`. One that allows other values too is narrowed to those. */
type MembersWith<T, Tag extends keyof T, Cases> = T extends unknown
  ? [T[Tag]] extends [Cases]
    ? T
    : [T[Tag] & Cases] extends [never]
      ? never
      : T & { readonly [Key in Tag]: Cases }
  : never;

type ByStatus<T, Tag extends keyof T, Statuses> = {
  readonly [Status in Statuses[keyof Statuses] & number]: Body<MembersWith<T, Tag, CasesAt<Statuses, Status>>> & {
    readonly claims: (error: unknown) => boolean;
  };
};

/** Whether a value of the discriminant is known to belong to another status. */
type IsExcluded = (value: unknown) => boolean;

function narrowVariants(variants: VariantsForm, isExcluded: IsExcluded): Description | undefined {
  // A union with a fallback reads any tag, so leaving cases out would not describe it.
  if (variants.fallback) return undefined;
  const styles = stylesOf(variants).map((cases) => cases.filter(({ value, name }) => !isExcluded(value ?? name)));
  return styles[0].length < casesOf(variants).length ? { ...variants, name: undefined, styles } : undefined;
}

function discriminantValues(member: Description, tag: string): readonly Literal[] | undefined {
  const discriminant = objectOf(member)?.fields.find(({ name }) => name === tag);
  return discriminant && literalsOf(discriminant);
}

function narrowMembers(members: readonly Description[], tag: string, isExcluded: IsExcluded): Description | undefined {
  const remaining = members.filter((member) => !discriminantValues(member, tag)?.every(isExcluded));
  if (remaining.length === members.length) return undefined;
  return remaining.length === 1 ? remaining[0] : { kind: "union", members: remaining };
}

/** The union without the cases of other statuses, for the OpenAPI document. If it loses none, it keeps its name. */
function narrow(type: Description, tag: string, isExcluded: IsExcluded): Description {
  const form = resolve(type);
  if (form.kind === "variants") return narrowVariants(form, isExcluded) ?? type;
  if (form.kind === "union") return narrowMembers(form.members, tag, isExcluded) ?? type;
  return type;
}

/** The values of the discriminant that the union's description shows. */
function describedCases(type: Description, tag: string): string[] {
  const form = resolve(type);
  if (form.kind === "variants") return casesOf(form).map(({ value, name }) => String(value ?? name));
  const members = form.kind === "union" ? form.members : [];
  return members.flatMap((member) => discriminantValues(member, tag) ?? []).map(String);
}

/**
 * A case that `statuses` lacks is one that the endpoint never gives. But a description may spell cases as the wire does,
 * and `statuses` spells them as values do, so that conclusion holds only where the two agree.
 */
function exclusionFor(status: number, statuses: ReadonlyMap<string, number>, described: readonly string[]): IsExcluded {
  const isSpeltAlike = [...statuses.keys()].every((name) => described.includes(name));
  return (value) => (statuses.has(String(value)) ? statuses.get(String(value)) !== status : isSpeltAlike);
}

/** A JSON body that takes only the cases of one status. */
function bodyFor(status: number, codec: JsonCodec, tag: string, statuses: ReadonlyMap<string, number>): Body<unknown> {
  const claims = (error: unknown) => statuses.get(String((error as Record<string, unknown>)?.[tag])) === status;
  const wrongCase = [issueAt("literal", `expected a case with the status ${status}, found another`, tag)];
  let narrowed: Description | undefined;
  function describe(): Description {
    const type = descriptionOf(codec);
    narrowed ??= narrow(type, tag, exclusionFor(status, statuses, describedCases(type, tag)));
    return narrowed;
  }
  const ofAllCases = json(codec as Codec<unknown>);
  return {
    ...ofAllCases,
    codec: codec["~codec"].assemble({ ...codec["~codec"], describe }) as JsonCodec,
    claims,
    async read(message, context) {
      const error = await ofAllCases.read(message, context);
      if (!claims(error)) throw mistyped(context, wrongCase);
      return error;
    },
    write(error, context) {
      if (!claims(error)) throw new CodecError(wrongCase);
      return ofAllCases.write(error, context);
    },
  };
}

/**
 * `errors` from one union, with a status for each value of its discriminant. A handler then gives `fail(error)`. The
 * result can be spread among other errors.
 */
export function errorCases<
  C extends JsonCodec,
  Tag extends keyof ValueOf<C> & string,
  Statuses extends { readonly [Case in ValueOf<C>[Tag] & (string | number)]: ErrorStatus },
>(codec: C, tag: Tag, statuses: Statuses): ByStatus<ValueOf<C>, Tag, Statuses>;
/** The same for some of the cases, which are then the only ones that the endpoint gives. */
export function errorCases<
  C extends JsonCodec,
  Tag extends keyof ValueOf<C> & string,
  Statuses extends { readonly [Case in ValueOf<C>[Tag] & (string | number)]?: ErrorStatus },
>(
  codec: C & Mistakes<`${Exclude<keyof Statuses, ValueOf<C>[Tag]> & string} is no case of the union`>,
  tag: Tag,
  statuses: Statuses,
): ByStatus<ValueOf<C>, Tag, Statuses>;
export function errorCases(codec: JsonCodec, tag: string, statuses: Readonly<Record<string, number>>): unknown {
  const byCase = new Map(Object.entries(statuses));
  return Object.fromEntries(
    [...new Set(byCase.values())].map((status) => [status, bodyFor(status, codec, tag, byCase)]),
  );
}
