// Headers with a syntax of their own, as values. They are an entry apart, so that only their users load the two libraries.
export { ContentDisposition } from "./content-disposition.js";
export { SetCookie } from "./set-cookie.js";
