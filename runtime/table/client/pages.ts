// One request of a query or a scan.
import { QueryCommand, type QueryCommandInput, ScanCommand, type ScanCommandInput } from "@aws-sdk/client-dynamodb";
import type { Item } from "../../dynamodb/attribute-value.js";
import { type ParsedItems, type ParseValues, readDirectly } from "./direct-read.js";
import { type Call, send } from "./send.js";

/** A scan's if it has no key condition. */
export type PageInput = QueryCommandInput & ScanCommandInput;

export interface RawPage {
  readonly Items: Item[];
  readonly LastEvaluatedKey?: Item | undefined;
  /** Present if they were read straight from the response. `Items` is then parsed only if it is used. */
  readonly parsed?: ParsedItems | undefined;
}

export async function fetchPage(call: Call, input: PageInput, parse?: ParseValues): Promise<RawPage> {
  const { client, directReads = true } = call.table.options;
  const command = input.KeyConditionExpression ? new QueryCommand({ ...input }) : new ScanCommand({ ...input });
  const parsedOf = parse && directReads ? readDirectly(client, command, parse) : undefined;
  const { Items = [], LastEvaluatedKey } = await send<Partial<RawPage>>(call, command);
  return { Items, LastEvaluatedKey, parsed: parsedOf?.(Items) };
}
