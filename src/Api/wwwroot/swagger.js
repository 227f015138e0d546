// A plugin that makes Swagger UI short: examples and answers are compact, and whatever is not an
// analysis or its answer is folded away.

/**
 * @typedef {Record<string, any>} Props
 * @typedef {{ React: { createElement: (...parts: any[]) => any, Fragment: unknown } }} System
 * @typedef {(Original: any, system: System) => (props: Props) => any} Wrapper
 */

const lineWidth = 120;

/** @type {(value: unknown) => boolean} */
const isPlain = (value) => value === null || typeof value !== "object";

/**
 * JSON with a list of numbers, and anything that fits, on one line.
 * @type {(value: any, indent?: string) => string}
 */
function compact(value, indent = "") {
  if (isPlain(value)) return JSON.stringify(value);

  const isList = Array.isArray(value);
  const inner = `${indent}  `;
  const parts = Object.entries(value).map(([name, part]) =>
    isList ? compact(part, inner) : `${JSON.stringify(name)}: ${compact(part, inner)}`);
  const [open, close] = isList ? "[]" : "{}";

  const line = `${open}${parts.join(", ")}${close}`;
  const fits = indent !== "" && indent.length + line.length <= lineWidth;
  if (fits || (isList && value.every(isPlain))) return line;
  return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
}

/**
 * Moves a request's long fields, which are its data, below its options.
 * @type {(request: any) => any}
 */
function optionsFirst(request) {
  if (isPlain(request) || Array.isArray(request)) return request;

  /** @type {(field: [string, unknown]) => boolean} */
  const isLong = ([, value]) => JSON.stringify(value).length > lineWidth;
  const fields = Object.entries(request);
  const options = fields.filter((field) => !isLong(field));
  return Object.fromEntries([...options, ...fields.filter(isLong)]);
}

/**
 * @param {string} text
 * @param {(value: any) => any} arrange
 */
function compactText(text, arrange = (value) => value) {
  try {
    return compact(arrange(JSON.parse(text)));
  } catch {
    return text;
  }
}

/** @type {Wrapper} */
const withCompactJson = (Original, { React }) => (props) => {
  const isJson = props.language === "json" && typeof props.children === "string";
  return React.createElement(Original, props, isJson ? compactText(props.children) : props.children);
};

/**
 * By itself Swagger UI prints an SVG as XML. This shows it as an image, in which no script can run.
 * @type {Wrapper}
 */
const withSvgAsImage = (Original, { React }) => (props) => {
  const body = React.createElement(Original, props);
  if (!/svg/.test(props.contentType)) return body;

  const src = `data:image/svg+xml,${encodeURIComponent(props.content)}`;
  const image = React.createElement("img", { alt: "The figure", src });
  const summary = React.createElement("summary", null, "The SVG's text");
  return React.createElement("div", null, image, React.createElement("details", null, summary, body));
};

/**
 * Adds the box without which swagger.css hides the long table of possible answers.
 * @type {Wrapper}
 */
const withFoldedDetails = (Original, { React }) => (props) => {
  const toggle = React.createElement("input", { type: "checkbox" });
  const label = React.createElement(
    "label", { className: "show-answers" }, toggle, " Show every status, format and schema");
  return React.createElement("div", { className: "answers" }, React.createElement(Original, props), label);
};

/**
 * Puts a hidden row before each parameter that only tables or only figures take, for swagger.css.
 * @type {Wrapper}
 */
const withMarkedUse = (Original, { React }) => (props) => {
  const row = React.createElement(Original, props);
  if (props.param.get("in") !== "query" || props.param.get("name") === "format") return row;

  const isForTables = props.param.get("description", "").startsWith("Tables only.");
  const marker = React.createElement("tr", { className: isForTables ? "for-tables" : "for-figures", hidden: true });
  return React.createElement(React.Fragment, null, marker, row);
};

/** @type {(original: Function) => (...parts: any[]) => unknown} */
const withCompactExample = (original) => (...parts) => {
  const sample = original(...parts);
  return typeof sample === "string" ? compactText(sample, optionsFirst) : sample;
};

/** @param {Props} system */
function estimationPlugin(system) {
  return {
    wrapComponents: {
      HighlightCode: withCompactJson,
      parameterRow: withMarkedUse,
      responseBody: withSvgAsImage,
      responses: withFoldedDetails,
    },
    fn: { getSampleSchema: withCompactExample(system.fn.getSampleSchema) },
    afterLoad: () => system.layoutActions.show(["operations-tag", "Jobs"], false),
  };
}

Object.assign(globalThis, { estimationPlugin });
