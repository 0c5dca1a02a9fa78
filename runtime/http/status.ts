type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Numeric<Text> = Text extends `${infer Value extends number}` ? Value : never;
type Hundred<First extends number> = Numeric<`${First}${Digit}${Digit}`>;

export type SuccessStatus = Hundred<2 | 3>;
export type ErrorStatus = Hundred<4 | 5>;

/** The statuses of a key such as `"4XX"`. */
type Range<Key> = Key extends `${infer First extends number}XX` ? Hundred<First> : never;
/** The status of a key such as `404` or `"404"`. */
type Exact<Key> = Key extends number ? Key : Numeric<Key>;

/** The statuses that `Key` stands for among `Keys`: an exact status beats a range, and a range beats `default`. */
export type StatusOf<Key, Keys> = Key extends "default"
  ? Exclude<ErrorStatus, Exact<Keys> | Range<Keys>>
  : Exact<Key> | Exclude<Range<Key>, Exact<Keys>>;

/** What is declared for a status: under the status itself, under its range, or, for an error, under `default`. */
export function forStatus<T>(declared: Readonly<Record<string, T>>, status: number): T | undefined {
  return (
    declared[status] ?? declared[`${Math.floor(status / 100)}XX`] ?? (status >= 400 ? declared.default : undefined)
  );
}

/** The statuses whose responses cannot have a body. */
export type BodilessStatus = 204 | 205 | 304;

export const isBodiless = (status: number): boolean => status === 204 || status === 205 || status === 304;

/** The successes and errors in IANA's registry of statuses. */
const phrases: Readonly<Record<string, string>> = {
  200: "OK",
  201: "Created",
  202: "Accepted",
  203: "Non-Authoritative Information",
  204: "No Content",
  205: "Reset Content",
  206: "Partial Content",
  207: "Multi-Status",
  208: "Already Reported",
  226: "IM Used",
  300: "Multiple Choices",
  301: "Moved Permanently",
  302: "Found",
  303: "See Other",
  304: "Not Modified",
  305: "Use Proxy",
  307: "Temporary Redirect",
  308: "Permanent Redirect",
  400: "Bad Request",
  401: "Unauthorized",
  402: "Payment Required",
  403: "Forbidden",
  404: "Not Found",
  405: "Method Not Allowed",
  406: "Not Acceptable",
  407: "Proxy Authentication Required",
  408: "Request Timeout",
  409: "Conflict",
  410: "Gone",
  411: "Length Required",
  412: "Precondition Failed",
  413: "Content Too Large",
  414: "URI Too Long",
  415: "Unsupported Media Type",
  416: "Range Not Satisfiable",
  417: "Expectation Failed",
  421: "Misdirected Request",
  422: "Unprocessable Content",
  423: "Locked",
  424: "Failed Dependency",
  425: "Too Early",
  426: "Upgrade Required",
  428: "Precondition Required",
  429: "Too Many Requests",
  431: "Request Header Fields Too Large",
  451: "Unavailable For Legal Reasons",
  500: "Internal Server Error",
  501: "Not Implemented",
  502: "Bad Gateway",
  503: "Service Unavailable",
  504: "Gateway Timeout",
  505: "HTTP Version Not Supported",
  506: "Variant Also Negotiates",
  507: "Insufficient Storage",
  508: "Loop Detected",
  510: "Not Extended",
  511: "Network Authentication Required",
};

/** The reason phrase of a status, or a general one for an unregistered status, a range or `default`. */
export function phraseOf(status: number | string): string {
  return phrases[status] ?? (/^[23]/.test(String(status)) ? "Success" : "Error");
}
