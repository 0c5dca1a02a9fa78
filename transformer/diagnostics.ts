export interface Span {
  readonly file: string;
  readonly start: number;
  readonly end: number;
}

export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly code: number;
  readonly message: string;
  /** The call. */
  readonly at: Span;
  /** The declaration or the option that is at fault. */
  readonly related?: { readonly message: string; readonly at: Span };
}

/** Why something cannot be derived, and what to do. All are made in messages.ts. */
export interface Fault {
  readonly code: number;
  /** With `ofMember`, it continues a sentence that starts with the member's path. */
  readonly text: string;
  readonly ofMember: boolean;
  readonly at?: Span | undefined;
}

const NOUNS = {
  codec: "a codec",
  encoder: "an encoder",
  decoder: "a decoder",
  validator: "a validator",
  guard: "a guard",
};

/** Gathers the faults of one call. The same fault is often met on several ways, and is told once. */
export class Collector {
  private readonly byMessage = new Map<string, Diagnostic>();

  constructor(
    private readonly call: Span,
    private readonly direction: keyof typeof NOUNS,
    private readonly label: string,
  ) {}

  add(fault: Fault, path = "", declaration?: Span): void {
    const subject = fault.ofMember ? `${path === "[]" ? "each item" : path || "it"} ` : "";
    const message = `Cannot derive ${NOUNS[this.direction]} for ${this.label}: ${subject}${fault.text}`;
    const at = fault.at ?? declaration;
    const pointer = fault.at ? "The cause is here." : `${path} is declared here.`;
    this.byMessage.set(message, {
      severity: "error",
      code: fault.code,
      message,
      at: this.call,
      related: at && { message: pointer, at },
    });
  }

  get diagnostics(): Diagnostic[] {
    return [...this.byMessage.values()];
  }
}
