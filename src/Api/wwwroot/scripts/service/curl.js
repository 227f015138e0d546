import { addressOf, credentials } from "./calls.js";

/** @param {string} word */
const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/**
 * The call as a POSIX shell command. Commands get shared, so it names the key's variable and never
 * holds the key.
 * @param {import("./calls.js").Call} call
 * @param {URLSearchParams} output The format and style.
 * @param {string} [file] Where to save the answer.
 */
export function asCurl({ route, query, data }, output, file) {
  const words = ["curl", quoted(addressOf(route, query, output).href)];
  if (credentials.key) words.push('-H "X-Api-Key: $ESTIMATION_API_KEY"');
  if (file) words.push("-o", quoted(file));
  const command = `${words.join(" ")} --data-binary`;
  if (data instanceof File) return `${command} ${quoted(`@./${data.name}`)}`;

  let end = "END";
  while (data.includes(end)) end += "_END";
  return `${command} @- <<'${end}'\n${data.replace(/\n$/, "")}\n${end}\n`;
}
