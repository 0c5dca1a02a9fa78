import { routeGroup } from "derive-codec/http";
import { apiError, withRequestId } from "./errors.js";
import { adminOnly, signedIn } from "./groups.js";

export interface User {
  name: string;
  roles: string[];
}

// A real service would verify a signed token here.
const users = new Map<string, User>([
  ["ada-token", { name: "ada", roles: [] }],
  ["bob-token", { name: "bob", roles: [] }],
  ["admin-token", { name: "admin", roles: ["admin"] }],
]);

// Each group lists `withRequestId`, so that its routes know the type of `context`. It still runs once, in the handler.
export const anyone = routeGroup({ intercept: [withRequestId] });

export const customers = routeGroup(signedIn, {
  intercept: [withRequestId],
  authenticate: (token) => users.get(token),
});

export const admins = routeGroup(adminOnly, {
  intercept: [withRequestId],
  authenticate(token, { scopes, context }) {
    const user = users.get(token);
    const lacking = user && scopes.find((role) => !user.roles.includes(role));
    return lacking ? apiError(403, `This needs the role ${lacking}.`, context) : user;
  },
});
