/** Starts Sator in a worker of its own, in a browser or in Node. */
export function load(): Promise<Sator>;

/** What a call rejects with, unless it was aborted: then that is its signal's reason. */
export class SatorError extends Error {
  /** "impossible" is a proof, and "edited" says that the draft changed during the call. */
  code: "impossible" | "gave up" | "edited" | "bad input" | "stopped";
  /** For "impossible", the names of some slots that cannot be filled together. */
  slots: string[];
}

/** The content of a file. A puzzle may be in any format that Sator reads, such as "#..\n...\n..#". */
export type Source = string | Uint8Array | ArrayBuffer;
/** "html" is a page to print, and "draft" an ipuz file that also keeps the pencil and the changes to words. */
export type Format = "puz" | "ipuz" | "jpz" | "xml" | "xd" | "txt" | "svg" | "html" | "draft";
export type Symmetry = "half-turn" | "quarter-turn" | "mirror" | "flip" | "diagonal" | "none";
/** How much of the grid an answer took into account. Anything less than the whole means that some of it is stuck. */
export type Reach = "whole grid" | "nearby" | "own letters";
/** Both count from 0. */
export interface Pos { row: number; col: number }

export interface Abortable { signal?: AbortSignal }
export interface Listed extends Abortable {
  /** By default, the built-in list for crosswords. */
  list?: List;
  /** Leaves out the words that score less. By default, that is 25 for the built-in list, and no word that scores 0 is used. */
  minScore?: number;
}
/** What these leave out is taken from the file. If that is unclear, the error shows its first rows. */
export interface ListOptions extends Abortable {
  minScore?: number;
  /** Of a file in bytes, such as "windows-1252". By default it is UTF-8. */
  encoding?: string;
  /** The text between the fields, or "tab", "space" or "none". */
  separator?: string;
  /** The column of the words and that of their scores, counted from 1. */
  columns?: [number] | [number, number];
  /** Whether the first row names the columns. */
  header?: boolean;
}
export interface Search extends Abortable {
  /** A whole number; by default a new one for each call. It repeats a result that no time limit has cut short. */
  seed?: number;
  /** How long to go on improving once there is a result: 400 for a fill, where 0 is not at all, and 2000 for `best`. */
  milliseconds?: number;
}
export interface Watched extends Search {
  /** Sees each better result. A draft then holds it too, so an abort keeps the best so far. */
  progress?: (progress: Progress) => void;
}
export interface Progress { best: View; /** Since the call. */ milliseconds: number }
export interface Shape { rows?: number; cols?: number; symmetry?: Symmetry; british?: boolean }
/** The encoding, separator, columns and header are those of the subject's file, whose second column has the clues. */
export interface Material extends Omit<ListOptions, "minScore"> {
  /** Words on one subject, of which the puzzle takes as many as it can: a list with or without clues, or its file. */
  subject?: Source | (string | { word: string; clue?: string })[];
  /** Which comes first in that file. */
  order?: "word" | "clue";
  /** The earlier puzzles of a series, whose entries and patterns are not to come again. */
  avoid?: Source[];
}
export interface Stream<T> extends Search {
  limit?: number;
  /** Sees each as it is found. */
  each?: (found: T) => void;
}

export interface Sator {
  /** The licences and copyright notices of the code and the built-in list, for your page of credits. */
  readonly notices: string;
  /** Fills a grid. The result's `text` is the filled grid. */
  fill(puzzle: Source, options?: Search & Listed): Promise<View>;
  /** Like `fill`, for the highest sum of scores. */
  best(puzzle: Source, options?: Watched & Listed): Promise<View>;
  /** Reads a puzzle, with the letters that each cell can take and the number of words for each slot. */
  heat(puzzle: Source, options?: Listed): Promise<View>;
  /** The words for a slot such as "1 Across", best first. */
  candidates(puzzle: Source, slot: string, options?: Listed & { limit?: number }): Promise<Candidates>;
  /** About how many fills a grid has. */
  estimate(puzzle: Source, options?: Listed): Promise<Estimate>;
  /** Finds a block pattern around theme entries, and fills it. */
  construct(themes: string[], options?: Shape & Material & Watched & Listed): Promise<View>;
  /** Writes a puzzle in another format. */
  convert(puzzle: Source, format: Format, options?: Listed): Promise<Saved>;
  /** Reads a word list, such as lines of WORD;SCORE, or an array of such lines or of words. */
  list(words: Source | string[], options?: ListOptions): Promise<List>;
  /** Opens a puzzle to edit. */
  draft(puzzle?: Source, options?: Listed): Promise<Draft>;
  /** Ends the worker and every call. Node can exit without it. */
  close(): void;
}

export interface List {
  readonly handle: number;
  size: number;
  warnings: string[];
  close(): Promise<void>;
}

/** A puzzle being edited. The user's letters are ink, and searches write in pencil. */
export interface Draft {
  /** Where the grid is stuck, the heat is worked out around `region`. */
  state(options?: Abortable & { region?: Pos[] }): Promise<View>;
  edit(edit: Edit): Promise<View>;
  open(puzzle: Source, options?: Abortable): Promise<View>;
  /** Fills a region, or the whole grid, quickly. */
  suggest(options?: Search & { region?: Pos[] }): Promise<View>;
  /** Replaces the weakest entries of the pencil. */
  improve(options?: Search): Promise<View>;
  /** Mends the pencil that edits have broken, with few changes. */
  refill(options?: Search): Promise<View>;
  /** Bans the entry in a slot, and refills around it with few changes. */
  reject(slot: string, options?: Search): Promise<View>;
  best(options?: Watched): Promise<View>;
  construct(themes: string[], options?: Shape & Material & Watched): Promise<View>;
  candidates(slot: string, options?: Abortable & { limit?: number }): Promise<Candidates>;
  /** Other words for a filled slot; 40 by default. The edit "alternative" takes one. */
  alternatives(slot: string, options?: Stream<Alternative>): Promise<Alternative[]>;
  /** Changes that give the ink a fill. The edit "repair" takes one. */
  repairs(options?: Stream<Repair>): Promise<Repair[]>;
  /** About how many fills the ink has. */
  estimate(options?: Abortable): Promise<Estimate>;
  save(format: Format): Promise<Saved>;
  close(): Promise<void>;
}

/** `name` is that of a slot. */
export type Edit =
  | { action: "letter"; at: Pos; text: string }
  | { action: "entry" | "clue" | "alternative"; name: string; text: string }
  | { action: "block" | "bar-right" | "bar-below"; at: Pos; text: Symmetry }
  | { action: "circle"; at: Pos }
  | { action: "new"; /** The numbers of rows and columns. */ at: Pos }
  | { action: "title" | "author" | "ban" | "repair"; text: string }
  | { action: "word"; text: string; score: number }
  | { action: "accept"; region?: Pos[] }
  /** Undo takes back the last edit since the puzzle was opened, be that to the grid, a clue or a word. */
  | { action: "erase" | "undo" | "redo" };

export interface View {
  /** The ink and the pencil, a line for each row. */
  text: string;
  title: string;
  author: string;
  cells: Cell[][];
  slots: Slot[];
  /** False if the ink plainly has no fill. */
  viable: boolean;
  /** Where the pattern breaks the rules of newspapers. */
  findings: { rule: string; message: string; cells: Pos[] }[];
  /** The cells that the call has changed. */
  changed: Pos[];
  reach: Reach;
  warnings: string[];
  /** After `construct`, the words of the subject that are in. */
  placed?: string[];
}

export interface Cell {
  kind: "open" | "block" | "missing" | "wild";
  /** The ink. */
  text: string;
  pencil: string;
  /** What the ink elsewhere still allows here. */
  letters: string[];
  /** 0 for none. */
  number: number;
  circled: boolean;
  shaded: boolean;
  barRight: boolean;
  barBelow: boolean;
}

export interface Slot {
  name: string;
  number: number;
  direction: "across" | "down" | "free";
  cells: Pos[];
  /** The ink, such as "C.T", and the number of words that it allows. */
  pattern: string;
  candidates: number;
  /** The word in ink and pencil, or "" while a cell is empty. */
  entry: string;
  score: number;
  listed: boolean;
  /** It scores less than the list's median. */
  weak: boolean;
  /** It has pencil, and is no listed word or is a repeat. */
  broken?: boolean;
  /** Such as "3,6", or "". */
  enumeration?: string;
  /** The answer that its clue was written for, if that is another, or "". */
  outdated?: string;
  /** The slots that hold a form of the same word. */
  resembles: string[];
  clue: string;
}

export interface Candidates { total: number; ranked: { word: string; score: number }[]; reach: Reach }
export interface Alternative { word: string; score: number; changed: Pos[]; reach: Reach }
export interface Repair { id: string; description: string; cells: Pos[] }
export interface Estimate {
  /** It is 0 only if that is proved. Below 1, it is about the chance that there is a fill. */
  fills: number;
  log10: number;
  /** A search has counted them. */
  exact: boolean;
  /** The names of the slots in the part with the fewest fills, and about how many that has. */
  tightest: string[];
  tightFills: number;
}
/** A Uint8Array that a Blob takes, in a spelling that every version of TypeScript knows. */
export type Bytes = ReturnType<Uint8Array["slice"]>;
export interface Saved { file: Bytes; warnings: string[] }
