package main

import (
	"context"
	"fmt"
)

// sizes are those of the inputs, as multiples of the usual one.
var sizes = [...]int{1, 10}

// A feature is one job, through each interface that has it. Each runs in the folder of its inputs.
type feature struct {
	name    string
	sizes   [len(sizes)]string // as the table shows them
	inGo    func(ctx context.Context, times int) error
	program func(times int) string // the command line, or nil
	inJS    bool                   // door.js has it under the same name
}

func always(line string) func(int) string { return func(int) string { return line } }

// scaled puts a multiple of a number in a command line.
func scaled(format string, usual int) func(int) string {
	return func(times int) string { return fmt.Sprintf(format, usual*times) }
}

const position = "15/15/15/15/15/15/15/7QUIZ4/15/15/15/15/15/15/15 AEGLNOW/ 0/44 0"

var (
	listSizes = [...]string{"286,000 words", "2.9 million"}
	gridSizes = [...]string{"15x15", "ten of those"}
)

var features = []feature{
	{"read a list", listSizes, readList, always("wordfind -words words.txt has cat"), true},
	{"compile a list", listSizes, compileList, always("wordfind -words words.txt stats"), true},
	{"match a pattern", [...]string{"17,000 found", "170,000"}, matchPattern,
		func(times int) string { return "wordfind -words @game match " + patternFor(times) }, true},
	{"find theme entries", listSizes, findThemes, always("wordfind -words words.txt hides ear"), false},
	{"first fill", gridSizes, firstFill, always("crossfill -j 1 -seed 1 -polish 0 empty.txt"), true},
	{"polished fill", gridSizes, polishedFill, always("crossfill -j 1 -seed 1 -polish 1 empty.txt"), false},
	{"estimate", gridSizes, estimate, always("crossfill -estimate empty.txt"), true},
	{
		"varied fills",
		[...]string{"10 minis", "100"},
		variedFills,
		scaled("crossfill -j 1 -seed 1 -polish 0 -n %d mini.txt", 10),
		false,
	},
	{"edit a draft", gridSizes, editDraft, nil, true},
	{"repair", gridSizes, repair, always("crossfill -j 1 -seed 1 -repair stuck.txt"), true},
	{"construct", [...]string{"15x15", "47x47"}, construct,
		func(times int) string { return fmt.Sprintf("construct -j 1 -seed 1 -size %d", sideFor(times)) }, true},
	{"criss-cross", [...]string{"20 words", "200"}, crissCross, always("construct -j 1 -seed 1 -only few.txt"), false},
	{"check a puzzle", gridSizes, checkPuzzle, always("gridtool check clued.ipuz"), false},
	{"convert a puzzle", gridSizes, convertPuzzle, always("gridtool convert clued.ipuz out.jpz"), true},
	{"print a puzzle", gridSizes, printPuzzle, always("gridtool convert clued.ipuz out.html"), true},
	{"play games", [...]string{"20", "200"}, playGames, scaled("selfplay -opponent static -games %d", 20), true},
	{"analyse a position", [...]string{"4,000 searches", "40,000"}, analyse,
		scaled("analyze -j 1 -seed 1 -work %d position.cgp", 4000), true},
	{
		"word squares",
		[...]string{"10,000", "100,000"},
		listSquares,
		scaled("wordsquare -j 1 -size 5 -n %d", 10_000),
		false,
	},
	{"constraints", [...]string{"2,000 variables", "20,000"}, solveModel, always("fzn-sator -f model.fzn"), false},
	{"satisfiability", [...]string{"30,000 clauses", "300,000"}, solveFormula, always("satsolve formula.cnf"), false},
}

func patternFor(times int) string { return map[bool]string{true: "*E*", false: "*ING"}[times > 1] }

func sideFor(times int) int { return map[bool]int{true: 47, false: 15}[times > 1] }
