import { addressOf, credentials } from "./api.js";

/** @param {string} word */
const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/**
 * The call as a POSIX shell command. It names the key's variable and never holds the key, because commands get shared.
 * @param {import("./api.js").Call} call
 */
export function asCurl(call) {
  const key = credentials.key ? ' -H "X-Api-Key: $ESTIMATION_API_KEY"' : "";
  const command = `curl ${quoted(addressOf(call).href)}${key} --data-binary`;
  if (call.data instanceof File) return `${command} ${quoted(`@./${call.data.name}`)}`;

  let end = "END";
  while (call.data.includes(end)) end += Math.floor(Math.random() * 10);
  return `${command} @- <<'${end}'\n${call.data.replace(/\n$/, "")}\n${end}\n`;
}
