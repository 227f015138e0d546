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
 * By itself Swagger UI reads a PDF as text, which corrupts it, and prints an SVG as XML. This offers the
 * PDF's bytes as a file, and shows the SVG as an image, in which no script can run.
 * @type {Wrapper}
 */
const withFigures = (Original, { React }) => (props) => {
  const asFile = { "content-disposition": "attachment; filename=figure.pdf" };
  const body = React.createElement(Original, /pdf/.test(props.contentType) ? { ...props, headers: asFile } : props);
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

/** @param {Props} parameter */
function useOf(parameter) {
  if (parameter.get("in") !== "query" || parameter.get("name") === "format") return null;
  return parameter.get("description", "").startsWith("Tables only.") ? "for-tables" : "for-figures";
}

/**
 * Leaves out the parameters that swagger.css hides, whatever was typed into them before.
 * @type {(original: Function, system: Props) => (request: Props) => unknown}
 */
const withoutHiddenParameters = (original, { oas3Selectors }) => (request) => {
  /** @type {(name: string) => string[]} A value's key is "query.name", and then a hash. */
  const keysOf = (name) => Object.keys(request.parameters).filter((key) => key.split(".")[1] === name);
  /** @type {Props[]} */
  const described = [...request.operation.get("parameters", [])];
  const format = keysOf("format").map((key) => request.parameters[key]).find(Boolean) ?? "json";
  const takesFormat = described.some((parameter) => parameter.get("name") === "format");
  const hiddenUses = [
    oas3Selectors.requestContentType(request.pathName, request.method) === "application/json" && "for-tables",
    takesFormat && ["json", "csv"].includes(format) && "for-figures",
  ];
  const hidden = described
    .filter((parameter) => hiddenUses.some((use) => use === useOf(parameter)))
    .flatMap((parameter) => keysOf(parameter.get("name")));
  const shown = Object.entries(request.parameters).filter(([key]) => !hidden.includes(key));
  return original({ ...request, parameters: Object.fromEntries(shown) });
};

/**
 * By itself Swagger UI keeps a body that was chosen for another media type, and sends it unseen.
 * @type {(original: Function, system: Props) => (change: Props) => unknown}
 */
const withFreshBody = (original, { oas3Selectors, oas3Actions }) => (change) => {
  const { value, pathMethod } = change;
  const last = oas3Selectors.requestContentType(...pathMethod);
  if (last && last !== value) {
    oas3Actions.setRetainRequestBodyValueFlag({ value: false, pathMethod });
    oas3Actions.clearRequestBodyValue({ pathMethod });
    oas3Actions.setRequestBodyValue({ value: undefined, pathMethod });
  }
  return original(change);
};

/**
 * Puts a hidden row before each parameter that only tables or only figures take, for swagger.css.
 * @type {Wrapper}
 */
const withMarkedUse = (Original, { React }) => (props) => {
  const row = React.createElement(Original, props);
  if (useOf(props.param) === null) return row;

  const marker = React.createElement("tr", { className: useOf(props.param), hidden: true });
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
      responseBody: withFigures,
      responses: withFoldedDetails,
    },
    statePlugins: {
      spec: { wrapActions: { executeRequest: withoutHiddenParameters } },
      oas3: { wrapActions: { setRequestContentType: withFreshBody } },
    },
    fn: { getSampleSchema: withCompactExample(system.fn.getSampleSchema) },
    afterLoad: () => system.layoutActions.show(["operations-tag", "Jobs"], false),
  };
}

Object.assign(globalThis, { estimationPlugin });
