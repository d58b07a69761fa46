package cli

import (
	"cmp"
	"flag"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/english"
	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/dawg/english/game"
	"github.com/sator-go/sator/dawg/wordfile"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/internal/text"
)

// The names of the embedded lists, which can be merged with others.
const (
	dictionaryName = "@english"
	crosswordName  = "@crossword"
	gameName       = "@game"
)

var builtIn = map[string]func() *wordlist.List{
	dictionaryName: english.List, crosswordName: crossword.List, gameName: game.List,
}

var compiled = map[string]func() *dawg.DAWG{dictionaryName: english.DAWG, gameName: game.DAWG}

// Words are the flags that choose a word list.
type Words struct {
	paths    []string
	usual    string // without any
	named    bool
	minScore int
	alphabet string
	encoding string
	shape    wordlist.Shape
	layout   wordlist.Layout
	forFills bool

	isCompiled bool // the last file that was read

	usualAlphabet *alphabet.Alphabet // without -alphabet
}

// WordFlags adds -words, -min-score, -alphabet, -encoding, -shape and the flags of a layout.
func WordFlags(flags *flag.FlagSet) *Words { return wordFlags(flags, dictionaryName) }

// FillWordFlags is like WordFlags for a program that calls [Words.ForFills].
func FillWordFlags(flags *flag.FlagSet) *Words { return wordFlags(flags, crosswordName) }

// GameWordFlags is like WordFlags for a program whose usual list is that for games.
func GameWordFlags(flags *flag.FlagSet) *Words {
	w := wordFlags(flags, gameName)
	w.usual = gameName
	return w
}

// ForFills chooses the crossword list, unless the user has named one. Without -min-score, it also
// leaves out that list's junk, and any word that scores 0, which is how the editor exports a ban.
func (w *Words) ForFills() {
	if w.forFills = w.minScore == math.MinInt; !w.Named() {
		w.paths = []string{crosswordName}
	}
}

// TakeLayout returns what the user has said of a file's layout, which then no longer holds for the word lists.
func (w *Words) TakeLayout() (layout wordlist.Layout) {
	layout, w.layout = w.layout, layout
	return layout
}

// ReadIn chooses the alphabet of the lists, unless the user has named one.
func (w *Words) ReadIn(abc *alphabet.Alphabet) { w.usualAlphabet = abc }

// Encoding returns the name that the user gave, or "".
func (w *Words) Encoding() string { return w.encoding }

// Named reports whether the user has named a list.
func (w *Words) Named() bool { return w.named }

// String returns the names of the lists that were loaded.
func (w *Words) String() string { return strings.Join(w.paths, ", ") }

func wordFlags(flags *flag.FlagSet, usual string) *Words {
	w := &Words{minScore: math.MinInt, usual: dictionaryName}
	flags.Func("words", "word list `FILE`, as text, compiled or .kwg, or "+dictionaryName+
		", "+crosswordName+" or "+gameName+
		"; repeat it to merge, the later score winning (default "+usual+")",
		func(path string) error {
			w.paths, w.named = append(w.paths, path), true
			return nil
		})
	flags.Func(
		"min-score",
		"leave out words that score less than `N` "+
			"(default: a fill uses no word that scores 0, and none of "+crosswordName+" below 25)",
		func(value string) (err error) {
			w.minScore, err = strconv.Atoi(value)
			return err
		},
	)
	names := strings.Join(alphabet.Names(), ", ")
	flags.StringVar(&w.alphabet, "alphabet", "",
		"`NAME` of the alphabet: "+names+", or letters:ABC (default: from the words)")
	flags.StringVar(&w.encoding, "encoding", "", "`NAME` of the lists' encoding, such as windows-1252 (default: UTF-8)")
	layoutFlags(flags, &w.layout)
	flags.Func("shape",
		"`NAME` of the lists' layout: plain, phrases, word-count, count-word, lexicon, hunspell or table "+
			"(default: from the lines)",
		func(name string) (err error) {
			w.shape, err = wordlist.ParseShape(name)
			return err
		})
	return w
}

// Spare refuses an output that would replace one of the lists.
func (w *Words) Spare(output string) error { return Spare(output, w.paths...) }

// List loads and merges the lists, and warns of skipped lines.
func (w *Words) List(env *Env) (*wordlist.List, error) {
	sources, err := w.load(env)
	if err != nil {
		return nil, err
	}
	return w.merge(sources)
}

// DAWG is like List, but uses a single compiled file as it is.
func (w *Words) DAWG(env *Env) (*dawg.DAWG, error) { return w.DAWGFor(env, "") }

// DAWGFor is like DAWG, but need hold no word except one, unless that is "". So it builds no large automaton.
func (w *Words) DAWGFor(env *Env, word string) (*dawg.DAWG, error) {
	isAsBuilt := w.minScore == math.MinInt && w.alphabet == "" &&
		(w.usualAlphabet == nil || w.usualAlphabet.Equal(alphabet.English()))
	if automaton := compiled[cmp.Or(w.String(), w.usual)]; automaton != nil && isAsBuilt {
		return automaton(), nil
	}
	sources, err := w.load(env)
	if err != nil {
		return nil, err
	}
	if len(sources) == 1 && w.minScore == math.MinInt && (word == "" || w.isCompiled) {
		return sources[0].DAWG()
	}
	list, err := w.merge(sources)
	if err != nil {
		return nil, err
	}
	if word != "" {
		at, isListed := list.Index(word)
		list = list.Filter(func(i int) bool { return isListed && i == at })
	}
	return dawg.FromList(list)
}

func (w *Words) load(env *Env) (sources []wordfile.Words, err error) {
	opts := wordlist.Options{Alphabet: w.usualAlphabet, Encoding: w.encoding, Shape: w.shape, Layout: w.layout}
	if w.alphabet != "" {
		if opts.Alphabet, err = alphabetNamed(w.alphabet); err != nil {
			return nil, err
		}
	}
	if len(w.paths) == 0 {
		w.paths = []string{w.usual}
	}
	files := make([][]byte, len(w.paths))
	for i, path := range w.paths {
		if builtIn[path] != nil {
			continue
		}
		files[i], err = Read(env, path, func(r io.Reader) ([]byte, error) { return text.ReadAll(r, wordlist.MaxBytes) })
		if err != nil {
			return nil, err
		}
		if opts.Alphabet == nil && len(w.paths) > 1 {
			opts.Alphabet = namedAlphabet(files[i])
		}
	}
	sources = make([]wordfile.Words, len(w.paths))
	for i, path := range w.paths {
		if sources[i], err = w.open(env, path, files[i], opts); err != nil {
			return nil, fmt.Errorf("%s: %w", Label(path), err)
		}
	}
	return sources, nil
}

// namedAlphabet returns the alphabet that a compiled list remembers by name, for the other lists to follow, or nil.
func namedAlphabet(file []byte) *alphabet.Alphabet {
	d, err := dawg.Load(file)
	if err != nil || slices.Contains([]string{"", "english"}, d.Alphabet().Spec().Name) {
		return nil
	}
	return d.Alphabet()
}

func (w *Words) open(env *Env, path string, file []byte, opts wordlist.Options) (wordfile.Words, error) {
	if builtIn[path] != nil {
		return wordfile.Of(builtIn[path]()).In(opts.Alphabet)
	}
	words, report, err := wordfile.Read(text.Held(file), wordfile.Options{Options: opts, Name: path})
	w.isCompiled = report.Kind == wordfile.Compiled || report.Kind == wordfile.KWG
	for _, warning := range report.Warnings {
		env.Warn("%s: %s", Label(path), warning)
	}
	if report.Kind == wordfile.KWG && opts.Alphabet == nil {
		env.Warn("%s: if it is not English, name its language, as in -alphabet spanish", Label(path))
	}
	if report.Text.Alternative != "" {
		env.Warn("%s: choose with -shape %s or -shape %s", Label(path), report.Text.Shape, report.Text.Alternative)
	}
	return words, err
}

func (w *Words) merge(sources []wordfile.Words) (merged *wordlist.List, err error) {
	lists := make([]*wordlist.List, len(sources))
	for i, source := range sources {
		if lists[i], err = source.List(); err != nil {
			return nil, err
		}
		if w.forFills && w.paths[i] == crosswordName {
			lists[i] = lists[i].AtLeast(crossword.MinScore)
		}
	}
	if merged, err = wordlist.Merge(lists...); err != nil {
		return nil, err
	}
	kept := merged.AtLeast(w.minScore)
	if w.forFills {
		kept = kept.WithoutBans()
	}
	switch {
	case w.forFills && kept.Len() == 0 && merged.Len() > 0:
		return nil, fmt.Errorf("no words: all %d score 0, which bans a word; -min-score 0 uses them", merged.Len())
	case merged.Len() == 0:
		return nil, fmt.Errorf("%s: no words: the list is empty", w)
	case kept.Len() == 0:
		return nil, fmt.Errorf("no words: all %d score less than -min-score %d", merged.Len(), w.minScore)
	}
	return kept, nil
}

// listIn spells a list in another alphabet.
func listIn(list *wordlist.List, abc *alphabet.Alphabet) (*wordlist.List, error) {
	words, err := wordfile.Of(list).In(abc)
	if err != nil {
		return nil, err
	}
	return words.List()
}
