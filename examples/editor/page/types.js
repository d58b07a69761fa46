// The JSON of the server, as package studio defines it.

/** @typedef {{Row: number, Col: number}} Pos */
/**
 * @typedef {{Kind: number, Text: string, Pencil: string, Number: number, Letters: string[],
 *   Circled: boolean, Shaded: boolean, BarRight: boolean, BarBelow: boolean}} Cell
 */
/**
 * @typedef {{Number: number, Direction: number, Cells: Pos[], Name: string, Pattern: string, Clue: string, Candidates: number,
 *   Entry: string, Score: number, Listed: boolean, Weak: boolean, Broken: boolean, Resembles: ?string[],
 *   Enumeration: string, Outdated: string}} Slot
 */
/**
 * @typedef {{Title: string, Author: string, Text: string, Cells: Cell[][], Slots: Slot[], Viable: boolean, Words: number, Unsaved: string,
 *   Findings: ?{Message: string, Cells: ?Pos[]}[], Message: string, Warnings: ?string[], Changed: ?Pos[],
 *   Impossible: boolean, Unfillable: ?Slot[], Blamed: ?Pos[], Name: string, Changes: number, British: boolean,
 *   LeastScore: number, OwnWords: ?{Word: string, Score: number, Banned: boolean}[]}} View
 */
/** @typedef {{Word: string, Score: number, Share?: number}} Candidate */
/** @typedef {{Total: number, Ranked: ?Candidate[], Likely: ?Candidate[], Reach: string, Verified: string, Refuted: string}} News */
/** @typedef {{Word: string, Score: number, Changed: Pos[], Reach: string, Merit: number}} Alternative */
/** @typedef {{ID: string, Description: string, Rewritten: ?Pos[]}} Repair */
/** @typedef {{Fills: string, Log10: number, Exact: boolean, Tightest: ?string[], TightFills: number}} Estimate */
/** @typedef {{Name: string, Title: string, Saved: string}} SavedDraft */
/**
 * @typedef {{Action?: string, Text?: string, At?: Pos, Slot?: Slot, Region?: Pos[], Score?: number, Themes?: string[],
 *   Limit?: number, British?: boolean, Watch?: boolean}} Request
 */

export const OPEN = 0, BLOCK = 1, MISSING = 2, ACROSS = 0, DOWN = 1;
