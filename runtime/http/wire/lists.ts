// Headers that hold a list (RFC 9110, 5.6.1).

/** In an entity tag, a backslash is a character like any other. */
const holdsEntityTags = (name: string): boolean => /^if-(none-)?match$/i.test(name);

/** The places of the commas between items, or `undefined` if a quote or a link's angle bracket is never closed. */
function separatorsIn(name: string, text: string): number[] | undefined {
  const hasEscapes = !holdsEntityTags(name);
  const hasLinks = name.toLowerCase() === "link";
  const commas: number[] = [];
  let closer: string | undefined;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (closer === '"' && character === "\\" && hasEscapes) index++;
    else if (closer) closer = character === closer ? undefined : closer;
    else if (character === '"') closer = '"';
    else if (character === "<" && hasLinks) closer = ">";
    else if (character === ",") commas.push(index);
  }
  return closer ? undefined : commas;
}

/** A header's items, the empty ones included. A comma in quotes is part of its item: `"a,b", W/"c"` has two. */
export function splitList(name: string, text: string): string[] {
  const commas = separatorsIn(name, text);
  const items = commas ? [-1, ...commas].map((after, index) => text.slice(after + 1, commas[index])) : text.split(",");
  return items.map((item) => item.trim());
}

/** Whether a text would be read back as one item of a list, whatever its neighbours. */
export const isOneItem = (name: string, text: string): boolean => text !== "" && separatorsIn(name, text)?.length === 0;
