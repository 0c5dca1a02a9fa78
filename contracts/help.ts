export const importHelp = `Usage: derive-codec import <document> [options]

Turns an OpenAPI 3.0 or 3.1 document, in JSON or YAML, into TypeScript types, codecs and endpoints.
It follows references to local files, and fetches nothing.

Options:
  -o, --output <file>     The .ts file to write (default: standard output)
  --check                 Write nothing, and fail if the output file is out of date
  --strict                Fail, and write nothing, if there is a warning
  --only <name>           Keep a tag, an operation or a schema, and the types that it needs
  --types-only            Write no codecs and no endpoints
  --optimize <goal>       speed, or size, which is the default past 20,000 fields
  --generate              Write a module for derive-codec generate, which needs no plugin
  --no-verify             Do not compile the module before writing it to the output file
  --schema <name>=<type>  Use your own type for a schema of components.schemas
  --format <name>=<type>  Use your own type for a format; "integer" is the integers that have none
  --rename <old>=<new>    Rename a type or an endpoint
  -h, --help              Show this text

--only and the last three may be repeated. A <type> is written as the output file would import it:
  ./money.js#Money                        a type that has a companion codec
  decimal.js#Decimal,./codecs.js#decimal  a type, and a codec for it
  string                                  text whose format is not checked, as in date-time=string
  number                                  a number that is rounded past 2^53, and not refused
  bigint                                  reads decimal text or a safe integer, and writes decimal text
  exact                                   a bigint that travels as a JSON number with all its digits

Exit codes:
  0  Done
  1  The output is out of date (--check), or there were warnings (--strict)
  2  The options are wrong, the document cannot be read, or the module would not compile`;

export const compatHelp = `Usage: derive-codec compat <old> <new> [options]

Lists what breaks old clients or stored data between two OpenAPI documents, or two JSON Schemas, in JSON or YAML.
It sees only what they state, and not checks in code such as refine and imap.

Options:
  --direction <which>  backward: the new version serves old clients, or reads old data (default)
                       forward: the old version serves new clients, or reads new data
                       both
  --json               Print the report as JSON
  --allow-undecided    Do not fail for changes whose effect cannot be decided
  --strict             Fail for warnings too
  -h, --help           Show this text

Exit codes:
  0  Compatible
  1  There are breaking or undecided changes
  2  The options are wrong, or a document cannot be read`;
