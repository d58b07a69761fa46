import type { Abortable, ListOptions, Source } from "./types.js";
export { SatorError } from "./types.js";

/** Starts the word games in a worker of their own. This loads neither the filler nor the list for crosswords. */
export function load(options?: Setup): Promise<Games>;

export interface Setup extends Omit<ListOptions, "signal"> {
  /** A language such as "spanish", or the text of a rules file. By default, "english". */
  rules?: string;
  /** A word list in any format that Sator reads, or an array of words. By default, the built-in English one. */
  words?: Source | string[];
  /** Leaves out the words that score less. With 50, the built-in list has those that most players know. */
  minScore?: number;
}

export interface Limited extends Abortable { limit?: number }

export interface Games {
  /** The licences and copyright notices of the code and the built-in list, for your page of credits. */
  readonly notices: string;
  /** The number of words, and what reading them has noticed. */
  size: number;
  warnings: string[];
  has(word: string): Promise<boolean>;
  /** The words that fit a pattern such as "C?T*". */
  match(pattern: string, options?: Limited): Promise<string[]>;
  /** The words of all the tiles of a rack such as "AEINRS?", or with `partial` of any of them. */
  anagrams(rack: string, options?: Limited & { partial?: boolean }): Promise<string[]>;
  /** Scores a move, or rejects with the reason that it is not legal. */
  check(position: Position, move: Attempt): Promise<Move>;
  /** The moves of the highest scores; 10 by default. */
  best(position: Position, rack: string, options?: Limited): Promise<Move[]>;
  /**
   * Ranks the turns of what a player sees, or of a line of CGP. With an empty bag and two players, it solves the game.
   * `progress` hears of each better analysis.
   */
  analyze(position: Seen | string, options?: Judging<Analysis>): Promise<Analysis>;
  /**
   * Deals a new game, or replays a record in GCG. Without a seed, or with 0, the draws cannot be foreseen.
   * With `allowSlips`, a record opens even if its scores or racks do not add up.
   */
  game(options?: { players?: string[]; seed?: number; challengePoints?: number; record?: Source; allowSlips?: boolean }): Promise<Match>;
  /** Goes on with what `Match.store` gave. */
  restore(stored: Source): Promise<Match>;
  /** Ends the worker and every call. Node can exit without it. */
  close(): void;
}

/** Rows and columns count from 0. */
export interface Tile { row: number; col: number; letter: string; blank?: boolean }
/** The moves so far, such as ["8H QUIZ"], or the tiles on the board. */
export type Position = string[] | Tile[];
/** A move such as "K8 ZEsT", with a blank in lower case, or the tiles that it places. */
export type Attempt = string | Tile[];
export interface Move { text: string; word: string; score: number; row: number; col: number; down: boolean; tiles: Tile[] }

/** A game in play. Each call acts for the player to move, and a refused one changes nothing. */
export interface Match {
  /** What did not add up in its record. */
  slips: string[];
  state(): Promise<State>;
  /** With `bluff`, any word stands until it is challenged. */
  play(move: Attempt, options?: { bluff?: boolean }): Promise<State>;
  exchange(tiles: string): Promise<State>;
  pass(): Promise<State>;
  challenge(): Promise<State>;
  /** Lets the bot take the turn. It challenges a phony first. */
  bot(options?: BotOptions): Promise<State>;
  /** What a player can see, without the other racks. By default, the player to move. */
  position(player?: number): Promise<Seen>;
  /** Judges each turn whose whole rack is known. `progress` hears of each verdict. */
  review(options?: Judging<Verdict>): Promise<Verdict[]>;
  takeBack(): Promise<State>;
  /** Ends the match. Players count from 0. */
  resign(player: number): Promise<State>;
  /** Takes points from a player who has run over their time. */
  penalize(player: number, points: number): Promise<State>;
  /** The record so far, in GCG. */
  record(): Promise<string>;
  /** All of the match as JSON, with every rack and the draws to come. */
  store(): Promise<string>;
  close(): Promise<void>;
}

export interface State {
  players: { name: string; rack: string; score: number }[];
  toMove: number;
  inBag: number;
  over: boolean;
  /** Empty before the end. */
  winners: number[];
  /** Those on the board. */
  tiles: Tile[];
  /** The factors of each square. */
  premiums: { letter: number; word: number }[][];
  turns: Turn[];
}

export interface Turn extends Choice {
  player: number;
  score: number;
  total: number;
}

export interface Choice {
  kind: "played" | "exchanged" | "passed" | "withdrawn" | "challenge bonus" | "final count" | "time penalty" | "resigned";
  move?: Move;
  /** Those that were exchanged or counted. */
  tiles: string;
}

export interface BotOptions extends Abortable {
  /** From 1 to 10, which is the default. */
  level?: number;
  /** Makes it simulate its best turns, for some tenths of a second a unit. */
  effort?: number;
  /** It makes only the words that score this much. With 50, the built-in list has those that most players know. */
  vocabulary?: number;
}

export interface Seen {
  /** The position in CGP, the one-line form of macondo and MAGPIE. */
  cgp: string;
  player: number;
  rack: string;
  /** The tiles of the bag and the other racks together. */
  unseen: string;
  inBag: number;
  scores: number[];
  tiles: Tile[];
}

export interface Judging<Step> extends Abortable {
  /** The number of searches for moves in each position. The default of 40,000 takes a few seconds. */
  work?: number;
  /** Decides the deals. */
  seed?: number;
  progress?: (step: Step) => void;
}

/** `chance` is that of winning, from 0 to 1. `lead` is the lead to expect at the end. */
export interface Advice { turn: Choice; chance: number; lead: number }

export interface Analysis {
  /** The best first. */
  turns: Advice[];
  /** In an endgame, the play of both sides to the end, by which the player gains `gain` on the other. Else empty. */
  line: Choice[];
  gain: number;
  /** Neither side can do better than that line. */
  proved: boolean;
}

export interface Verdict {
  /** The turn's place in `State.turns`. */
  number: number;
  taken: Advice;
  /** The turn taken again, if none was found to be better. */
  best: Advice;
  /** Both leads are exact. */
  proved: boolean;
}
