// The parts of the service's answers that the page reads.

/**
 * @typedef {object} Doubt Something unsure about how a table was read.
 * @property {string} message
 * @property {string[]} cells
 * @property {string[]} queries Each would settle it.
 *
 * @typedef {object} Problem
 * @property {number} status
 * @property {string} detail
 * @property {Record<string, string[]>} [errors]
 * @property {Doubt[]} [doubts]
 *
 * @typedef {object} Warning
 * @property {string} code
 * @property {string} message
 * @property {Record<string, unknown> | null} [remedy] Options to set.
 *
 * @typedef {object} ReadSample
 * @property {string} name
 * @property {string[]} [cells]
 * @property {number} [n]
 * @property {number} [events]
 * @property {number | null} [adjustedMean]
 * @property {number | null} [comparedMean]
 * @property {number | null} [icc]
 * @property {number} [clusterCount]
 * @property {number | null} [mean]
 * @property {number | null} [standardDeviation]
 *
 * @typedef {object} SourceParts
 * @property {string} layout
 * @property {number} rows
 * @property {number} headerRow
 * @property {string[]} unusedColumns
 * @property {ReadSample[]} [ranges]
 * @property {string[]} [groups]
 * @property {string} [x]
 * @property {string} [y]
 * @property {Record<string, string>} [columns] By role, where the roles are many.
 * @property {Doubt[]} [doubts]
 *
 * @typedef {SourceParts & Record<string, unknown>} Source Also has the column taken for each role.
 *
 * @typedef {{ group?: string | null, condition?: string | null }} Course
 *
 * @typedef {object} AnswerParts
 * @property {string} summary
 * @property {Warning[]} warnings
 * @property {Source | null} [source]
 * @property {ReadSample[]} [groups]
 * @property {Course[]} [cells]
 * @property {Record<string, unknown>[]} [rows]
 * @property {{ title?: string | null } | null} [plot]
 * @property {string} [methods]
 * @property {string[]} [rowNames]
 * @property {string[]} [columnNames]
 *
 * @typedef {AnswerParts & Record<string, unknown>} Answer
 *
 * @typedef {object} Column
 * @property {string} name
 * @property {string} position
 * @property {string} kind
 * @property {number} levelCount
 * @property {string[]} levels
 *
 * @typedef {object} Sheet
 * @property {{ name: string, hidden: boolean }[]} sheets
 * @property {string} [sheet]
 * @property {string} [encoding]
 * @property {number} rowCount
 * @property {number} columnCount
 * @property {string[][]} cells
 * @property {string[]} blocks
 * @property {number} headerRow
 * @property {Column[]} columns
 *
 * @typedef {{ id: string, status: string, progress: number, error?: Problem }} Job
 */

export {};
