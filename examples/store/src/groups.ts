// What the endpoints share. Like the endpoints, it holds no logic.
import { bearer, group } from "derive-codec/http";
import { ApiError } from "./model.js";

const description = "Try `ada-token` or `bob-token` for a customer, and `admin-token` for an administrator.";

export const signedIn = group({ security: bearer({ description }) });

export const adminOnly = group({ security: bearer({ description, scopes: ["admin"] }), errors: { 403: ApiError } });
