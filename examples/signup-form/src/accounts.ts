// Stands in for a database. It keeps only the names.
const names = new Set(["admin"]);

export const isFree = async (name: string): Promise<boolean> => !names.has(name);

/** Gives false if the name is taken. Two requests may both have found it free, so only this can decide. */
export async function create(name: string): Promise<boolean> {
  if (names.has(name)) return false;
  names.add(name);
  return true;
}
