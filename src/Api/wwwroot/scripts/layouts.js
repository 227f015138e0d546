// The shapes of table that an analysis takes, and which of them is in use.

import { catalogue, usual } from "./catalogue.js";
import { errorsAt } from "./messages.js";
import { columnsAs, roleFields, takesSamples } from "./samples.js";
import { fieldsFor } from "./service/description.js";
import { chosen } from "./state.js";

/** @import { Layout } from "./catalogue.js" */
/** @import { Analysis } from "./service/description.js" */

/** @type {Layout[]} */
const usualLayouts = Object.values(usual);

/** @type {(analysis?: Analysis) => Layout[]} */
export function layoutsOf(analysis = chosen.analysis) {
  const listed = catalogue.get(analysis.route)?.layouts;
  if (listed) return listed;
  if (takesSamples(analysis)) return usualLayouts;
  return [{ text: "", roles: fieldsFor(analysis, "column", "columns").map(({ name }) => name) }];
}

/** Whether any cells that the user selects can be a sample. */
export const takesCells = (analysis = chosen.analysis) =>
  layoutsOf(analysis).includes(usual.marked);

/** The roles that have a column, or that the service asks one for. Counts stand apart. */
export const rolesInUse = () =>
  roleFields()
    .map(({ name }) => name)
    .filter((role) => role !== "count")
    .filter((role) => columnsAs(role).length + errorsAt(role).length > 0);

/**
 * The user's choice, or else the one that has most of the roles in use and fewest besides.
 * @returns {Layout}
 */
export function currentLayout() {
  const layouts = layoutsOf();
  if (chosen.picking === "marked") return usual.marked;
  if (chosen.layout && layouts.includes(chosen.layout)) return chosen.layout;

  // A table of any shape may have ids.
  const used = rolesInUse().filter((role) => role !== "id");
  const shared = (/** @type {Layout} */ { roles }) => roles.filter((role) => used.includes(role));
  const [best] = layouts.toSorted(
    (one, other) =>
      shared(other).length - shared(one).length || one.roles.length - other.roles.length,
  );
  if (shared(best).length > 0) return best;
  if (layouts.includes(usual.rows) && chosen.table.has("transpose")) return usual.rows;
  return layouts.includes(usual.columns) ? usual.columns : layouts[0];
}
