// Which of the shapes of table that an analysis takes is in use.

import { usual } from "./catalogue.js";
import { choices } from "./choices.js";
import { layoutsOf, roleFields } from "./designs.js";
import { columnsAs, isMarking } from "./samples.js";
import { errorsAt } from "./state.js";

/** @import { Layout } from "./catalogue.js" */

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
  if (isMarking()) return usual.marked;
  const own = layouts.find(({ text }) => text === choices.get("#layout"));
  if (own) return own;

  // A table of any shape may have ids.
  const used = rolesInUse().filter((role) => role !== "id");
  const shared = (/** @type {Layout} */ { roles }) => roles.filter((role) => used.includes(role));
  const [best] = layouts.toSorted(
    (one, other) =>
      shared(other).length - shared(one).length || one.roles.length - other.roles.length,
  );
  if (shared(best).length > 0) return best;
  if (layouts.includes(usual.rows) && choices.has("transpose")) return usual.rows;
  return layouts.includes(usual.columns) ? usual.columns : layouts[0];
}
