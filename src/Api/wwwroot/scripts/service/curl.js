import { addressOf, credentials } from "./calls.js";

/** @param {string} word */
const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** Commands get shared, so they name the key's variable and never hold the key. @param {string[]} words */
const curl = (...words) =>
  ["curl", ...words, ...(credentials.key ? ['-H "X-Api-Key: $ESTIMATION_API_KEY"'] : [])].join(" ");

/** @type {(command: string, data: File | string) => string} */
function withData(command, data) {
  if (data instanceof File) return `${command} --data-binary ${quoted(`@./${data.name}`)}\n`;
  let end = "END";
  while (data.includes(end)) end += "_END";
  return `${command} --data-binary @- <<'${end}'\n${data.replace(/\n$/, "")}\n${end}\n`;
}

/**
 * The call as commands for a POSIX shell.
 * @param {import("./calls.js").Call} call
 * @param {object} how
 * @param {URLSearchParams} how.output The format and style.
 * @param {string} [how.file] Where to save the answer.
 * @param {boolean} how.asJob
 */
export function asCurl({ route, query, data }, { output, file, asJob }) {
  const saving = file ? ["-o", quoted(file)] : [];
  if (!asJob) return withData(curl(quoted(addressOf(route, query, output).href), ...saving), data);

  const submit = withData(curl("-sS", quoted(addressOf(`${route}/jobs`, query).href)), data);
  const job = `${quoted(addressOf("jobs/").href)}"$id"`;
  const ending = quoted(String(output) ? `/result?${output}` : "/result");
  return [
    `submit() {\n${submit}}`,
    `id=$(submit | sed -n 's/.*"id": *"\\([0-9a-f]*\\)".*/\\1/p')`,
    `while ${curl("-sS", job)} | grep -Eq '"status": *"(queued|running)"'; do sleep 1; done`,
    curl(`${quoted(addressOf(`${route}/jobs/`).href)}"$id"${ending}`, ...saving),
    `${curl("-sS -X DELETE", job)}\n`,
  ].join("\n");
}
