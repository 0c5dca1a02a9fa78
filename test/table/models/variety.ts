// Types whose codecs have features that a table must keep working.
import * as dynamo from "derive-codec/dynamodb";

export interface Note {
  id: string;
  text: string;
  rank: number;
  at: Date;
  done?: boolean;
}
export const NoteItem = dynamo.deriveCodec<Note>();
export const EpochNote = dynamo.deriveCodec<Note>({ dates: "epochSeconds" });
export const RoundedNote = dynamo.deriveCodec<Note>({ numbers: "round" });
export const StrictNote = dynamo.deriveCodec<Note>({ unknownKeys: "reject" });
export const DefaultedNote = dynamo.deriveCodec<Note>({
  fields: { rank: { default: 5 }, text: { aliases: ["body"] } },
});
export const OpenNote = dynamo.deriveCodec<Note & { extra: Record<string, unknown> }>({
  fields: { extra: { rest: true } },
});
export const ComputedNote = dynamo.deriveCodec<Note>({
  computed: { label: { from: ["text", "rank"], value: ({ text, rank }) => `${text}/${rank}` } },
});
export const ShortNote = dynamo.refine(NoteItem, ({ text, rank }) => text.length <= rank, "is too long");

export const OldNote = dynamo.deriveCodec<{ id: string; body: string; at: Date }>();
export const MigratedNote = dynamo.migrate(
  NoteItem,
  dynamo.map(OldNote, ({ id, body, at }): Note => ({ id, text: body, rank: 0, at })),
);

export type Ticket = { state: "open"; id: string; assignee: string } | { state: "closed"; id: string; closedAt: Date };
export const TicketItem = dynamo.deriveCodec<Ticket>();

export const FileItem = dynamo.deriveCodec<{
  hash: Uint8Array;
  size: bigint;
  parts: { names: string[] };
  owner: string | null;
}>();

export const ColourItem = dynamo.deriveCodec<{ id: string; colour: "red" | "other"; notes: { first: Note } }>({
  unknownEnum: "other",
  use: [MigratedNote],
});
