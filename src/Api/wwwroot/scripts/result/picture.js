// An image that the service draws from plots, or the reason why it cannot.

import { show, typed } from "../dom.js";
import { messageNodes } from "../messages.js";
import { problemOf } from "../service/calls.js";
import { outputOf } from "./shown.js";

/** @import { Problem } from "../service/types.js" */

/** @typedef {(signal?: AbortSignal) => Promise<Blob>} Draw */
/** @typedef {{ identity: string, svg?: Blob, problem?: Problem }} Drawing */

export class Picture {
  /** @type {Problem | null} */
  problem = null;

  #image;
  #errorId;
  #identity = "";
  #updating = new AbortController();

  /**
   * @param {string} imageId
   * @param {string} errorId
   */
  constructor(imageId, errorId) {
    this.#image = typed(imageId, HTMLImageElement);
    this.#errorId = errorId;
  }

  /** Asks for the plots in the present style. @type {(plots: unknown[], draw: Draw, signal?: AbortSignal) => Promise<Drawing>} */
  async fetch(plots, draw, signal) {
    const identity = identityOfFigure(plots);
    if (plots.length === 0) return { identity };
    try {
      return { identity, svg: await draw(signal) };
    } catch (fault) {
      // Without an identity it is tried again, which helps unless the request itself is wrong.
      const problem = problemOf(fault);
      return { identity: problem.status === 400 ? identity : "", problem };
    }
  }

  /** As an image, the SVG can run nothing. @param {Drawing} drawing */
  show({ identity, svg, problem }) {
    this.#updating.abort();
    this.#identity = identity;
    this.problem = problem ?? null;
    URL.revokeObjectURL(this.#image.src);
    this.#image.hidden = !svg;
    if (svg) this.#image.src = URL.createObjectURL(svg);

    const reasons = problem?.errors ? Object.values(problem.errors).flat() : [problem?.detail];
    const message = `There is no figure. ${reasons.join(" ")}`;
    show(this.#errorId, ...(problem ? messageNodes({ message }) : []));
  }

  clear() {
    this.show({ identity: "" });
  }

  /** Draws the plots, unless they are on show in this style already. @type {(plots: unknown[], draw: Draw) => Promise<void>} */
  async update(plots, draw) {
    this.#updating.abort();
    if (identityOfFigure(plots) === this.#identity) return;
    this.#updating = new AbortController();
    const { signal } = this.#updating;
    const drawing = await this.fetch(plots, draw, signal);
    if (!signal.aborted) this.show(drawing);
  }
}

/** @param {unknown[]} plots */
const identityOfFigure = (plots) => `${outputOf("svg")} ${JSON.stringify(plots)}`;
