// Turns the service's OpenAPI document into the analyses and fields that the forms are built from.

import { get } from "./calls.js";

/**
 * @typedef {object} Schema
 * @property {string} [$ref]
 * @property {Schema[]} [allOf]
 * @property {string} [type]
 * @property {string} [description]
 * @property {string[]} [enum]
 * @property {unknown} [default]
 * @property {Schema} [items]
 * @property {string[]} [required]
 * @property {Record<string, Schema>} [properties]
 *
 * @typedef {object} ParameterParts
 * @property {string} name
 * @property {string} in
 * @property {string} [description]
 * @property {Schema} schema
 *
 * @typedef {ParameterParts & { "x-table"?: string }} Parameter
 *
 * @typedef {object} Operation
 * @property {string} summary
 * @property {string} [description]
 * @property {string[]} tags
 * @property {Parameter[]} [parameters]
 * @property {{ content: Record<string, { schema: Schema, example?: object }> }} requestBody
 *
 * @typedef {object} Document
 * @property {Record<string, { post?: Operation }>} paths
 * @property {{ schemas: Record<string, Schema> }} components
 *
 * @typedef {object} Field A query parameter, or a property of a JSON request.
 * @property {string} name Inside an object, its path: population.mean.
 * @property {string} type string, number, integer, boolean or object. For a list, that of its items.
 * @property {boolean} isList
 * @property {boolean} isRequired
 * @property {string} description
 * @property {string[]} choices
 * @property {string[]} initial What the service takes when it is left out, where it says.
 * @property {Field[]} parts Of an object.
 * @property {string} use option, output, or the part that it plays in reading a table.
 *
 * @typedef {object} Analysis
 * @property {string} route
 * @property {string} title
 * @property {string} topic
 * @property {string} description
 * @property {boolean} takesTable
 * @property {Field[]} fields
 * @property {string[]} formats
 * @property {object} example
 */

const json = "application/json";

/** @returns {Promise<{ analyses: Analysis[], sheetParameters: string[] }>} */
export async function describeService() {
  /** @type {Document} */
  const { paths, components } = await (await get("openapi/v1.json")).json();
  const analyses = Object.entries(paths).flatMap(([path, { post }]) => {
    const isAnalysis = post && `${path}/jobs` in paths;
    return isAnalysis ? [analysisOf(path, post, components.schemas)] : [];
  });
  const sheetParameters = paths["/v1/tables"].post?.parameters ?? [];
  return { analyses, sheetParameters: sheetParameters.map(({ name }) => name) };
}

/** @type {(analysis: Analysis, name: string) => Field | undefined} */
export const fieldNamed = (analysis, name) => analysis.fields.find((field) => field.name === name);

/** @type {(analysis: Analysis, ...uses: string[]) => Field[]} */
export const fieldsFor = (analysis, ...uses) =>
  analysis.fields.filter(({ use }) => uses.includes(use));

/** Whether it is a lowest and a highest value. @param {Field} field */
export const isBounds = ({ name, isList }) => isList && /^margin$|Range$/.test(name);

/** @type {(path: string, operation: Operation, schemas: Record<string, Schema>) => Analysis} */
function analysisOf(path, operation, schemas) {
  const { content } = operation.requestBody;
  const takesTable = "text/csv" in content;
  const inBody = partsOf(resolve(content[json].schema, schemas), "", schemas);
  const inQuery = (operation.parameters ?? [])
    .filter((parameter) => parameter.in === "query")
    .map((parameter) => parameterField(parameter, inBody, schemas));
  const fields = takesTable ? inQuery : [...inBody, ...inQuery];
  return {
    route: path.replace("/v1/", ""),
    title: operation.summary,
    topic: operation.tags[0],
    description: operation.description ?? "",
    takesTable,
    fields: fields.filter(({ name }) => name !== "format"),
    formats: fields.find(({ name }) => name === "format")?.choices ?? [],
    example: content[json].example ?? {},
  };
}

/**
 * The request's schema says more of an option than its query parameter does.
 * @type {(parameter: Parameter, inBody: Field[], schemas: Record<string, Schema>) => Field}
 */
function parameterField(parameter, inBody, schemas) {
  const isSample = ["x", "y"].includes(parameter.name);
  const use = isSample ? "sample" : (parameter["x-table"] ?? "output");
  const property = inBody.find(({ name }) => name === parameter.name);
  if (use === "option" && property) return property;

  const description = parameter.description?.replace(/^Tables only\. /, "");
  const field = fieldOf(parameter.name, { ...parameter.schema, description }, schemas);
  return { ...field, use, isRequired: property?.isRequired ?? false };
}

/** @type {(object: Schema, prefix: string, schemas: Record<string, Schema>) => Field[]} */
function partsOf(object, prefix, schemas) {
  return Object.entries(object.properties ?? {}).map(([name, schema]) => ({
    ...fieldOf(prefix + name, schema, schemas),
    isRequired: object.required?.includes(name) ?? false,
  }));
}

/** @type {(name: string, given: Schema, schemas: Record<string, Schema>) => Field} */
function fieldOf(name, given, schemas) {
  const schema = resolve(given, schemas);
  const item = schema.items ? resolve(schema.items, schemas) : schema;
  const description = schema.description?.replace(/\s+/g, " ") ?? "";
  const initial =
    schema.default ?? /Left out, it is (-?[\d.]*\d|true)\./.exec(description)?.[1] ?? [];
  return {
    name,
    type: item.type ?? "string",
    isList: schema.type === "array",
    isRequired: false,
    description,
    choices: item.enum?.filter((choice) => choice !== null) ?? [],
    initial: [initial].flat().map(String),
    parts: partsOf(item, `${name}.`, schemas),
    use: "option",
  };
}

/** @type {(schema: Schema, schemas: Record<string, Schema>) => Schema} */
function resolve(schema, schemas) {
  const reference = schema.$ref ?? schema.allOf?.[0].$ref;
  return reference ? { ...schemas[reference.replace(/.*\//, "")], ...schema } : schema;
}
