package cli

import (
	"bytes"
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
	"github.com/sator-go/sator/dawg/kwg"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/internal/text"
)

// The names of the embedded lists, which can be merged with others.
const (
	dictionaryName = "@english"
	crosswordName  = "@crossword"
	gameName       = "@game"
)

var builtIn = map[string]func() *wordlist.List{dictionaryName: english.List, crosswordName: crossword.List, gameName: game.List}

// Words are the flags that choose a word list.
type Words struct {
	paths    []string
	named    bool
	minScore int
	alphabet string
	encoding string
	shape    wordlist.Shape

	usualAlphabet *alphabet.Alphabet // without -alphabet
}

// WordFlags adds -words, -min-score, -alphabet, -encoding and -shape.
func WordFlags(flags *flag.FlagSet) *Words { return wordFlags(flags, dictionaryName) }

// FillWordFlags is like WordFlags for a program that calls [Words.ForFills].
func FillWordFlags(flags *flag.FlagSet) *Words { return wordFlags(flags, crosswordName) }

// ForFills chooses the printable entries of the crossword list, unless the user has named a list.
func (w *Words) ForFills() {
	if w.Named() {
		return
	}
	w.paths = []string{crosswordName}
	if w.minScore == math.MinInt {
		w.minScore = crossword.MinScore
	}
}

// ReadIn chooses the alphabet of the lists, unless the user has named one.
func (w *Words) ReadIn(abc *alphabet.Alphabet) { w.usualAlphabet = abc }

// Named reports whether the user has named a list.
func (w *Words) Named() bool { return w.named }

// String returns the names of the lists that were loaded.
func (w *Words) String() string { return strings.Join(w.paths, ", ") }

func wordFlags(flags *flag.FlagSet, usual string) *Words {
	w := &Words{minScore: math.MinInt}
	flags.Func("words", "word list `FILE`, as text, compiled or .kwg, or "+dictionaryName+", "+crosswordName+" or "+gameName+
		"; repeat it to merge, the later score winning (default "+usual+")",
		func(path string) error {
			w.paths, w.named = append(w.paths, path), true
			return nil
		})
	flags.Func("min-score", "leave out words that score less than `N`", func(value string) (err error) {
		w.minScore, err = strconv.Atoi(value)
		return err
	})
	flags.StringVar(&w.alphabet, "alphabet", "", "`NAME` of the alphabet: "+strings.Join(alphabet.Names(), ", ")+", or letters:ABC (default: from the words)")
	flags.StringVar(&w.encoding, "encoding", "", "`NAME` of the lists' encoding, if not UTF-8, UTF-16 or Windows-1252")
	flags.Func("shape", "`NAME` of the lists' layout: plain, phrases, word-count, count-word, lexicon, hunspell or table (default: from the lines)",
		func(name string) (err error) {
			w.shape, err = wordlist.ParseShape(name)
			return err
		})
	return w
}

// Spare refuses an output that would replace one of the lists.
func (w *Words) Spare(output string) error { return Spare(output, w.paths...) }

// A source is one list, in whichever form it came.
type source struct {
	list      *wordlist.List
	automaton *dawg.DAWG
}

// List loads and merges the lists, and warns of skipped lines.
func (w *Words) List(env *Env) (*wordlist.List, error) {
	sources, err := w.load(env)
	if err != nil {
		return nil, err
	}
	return w.merge(sources)
}

// DAWG is like List, but uses a single compiled file as it is.
func (w *Words) DAWG(env *Env) (*dawg.DAWG, error) {
	sources, err := w.load(env)
	if err != nil {
		return nil, err
	}
	if len(sources) == 1 && sources[0].automaton != nil && w.minScore == math.MinInt {
		return sources[0].automaton, nil
	}
	list, err := w.merge(sources)
	if err != nil {
		return nil, err
	}
	return dawg.FromList(list)
}

func (w *Words) load(env *Env) (sources []source, err error) {
	opts := wordlist.Options{Alphabet: w.usualAlphabet, Encoding: w.encoding, Shape: w.shape}
	if w.alphabet != "" {
		if opts.Alphabet, err = alphabet.Named(w.alphabet); err != nil {
			return nil, err
		}
	}
	if len(w.paths) == 0 {
		w.paths = []string{dictionaryName}
	}
	files := make([][]byte, len(w.paths))
	sources = make([]source, len(w.paths))
	for i, path := range w.paths {
		if builtIn[path] == nil {
			if files[i], err = Read(env, path, sources[i].open); err != nil {
				return nil, err
			}
		}
		// A compiled list remembers its named alphabet, and the others follow it.
		if d := sources[i].automaton; d != nil && opts.Alphabet == nil && !slices.Contains([]string{"", "english"}, d.Alphabet().Spec().Name) {
			opts.Alphabet = d.Alphabet()
		}
	}
	for i, path := range w.paths {
		if err := sources[i].finish(env, path, files[i], opts); err != nil {
			return nil, fmt.Errorf("%s: %w", Label(path), err)
		}
	}
	return sources, nil
}

// open loads a compiled list, or returns the bytes of any other.
func (s *source) open(r io.Reader) ([]byte, error) {
	data, err := text.ReadAll(r, wordlist.MaxBytes)
	if err == nil && bytes.HasPrefix(data, []byte(dawg.Magic[:5])) {
		s.automaton, err = dawg.Load(data)
	}
	return data, err
}

func (s *source) finish(env *Env, path string, data []byte, opts wordlist.Options) (err error) {
	switch {
	case builtIn[path] != nil:
		s.list, err = inAlphabet(builtIn[path](), opts.Alphabet)
	case s.automaton == nil && isKWG(path):
		s.automaton, err = readKWG(env, path, data, opts.Alphabet)
	case s.automaton == nil:
		s.list, err = readText(env, Label(path), data, opts)
	case opts.Alphabet != nil && !opts.Alphabet.Equal(s.automaton.Alphabet()):
		env.Warn("%s: compiled in another alphabet, so any accents that it dropped stay lost", Label(path))
		s.list, err = s.automaton.List()
		if err == nil {
			s.list, err = inAlphabet(s.list, opts.Alphabet)
		}
		s.automaton = nil
	}
	return err
}

// isKWG goes by the name, since such a file has no mark of its own.
func isKWG(path string) bool {
	return strings.HasSuffix(strings.TrimSuffix(strings.ToLower(path), ".gz"), ".kwg")
}

func readKWG(env *Env, path string, data []byte, abc *alphabet.Alphabet) (*dawg.DAWG, error) {
	d, err := kwg.Read(text.Held(data), abc)
	if err != nil || abc == nil {
		return d, err
	}
	// The file only numbers its tiles, so a longer alphabet would misspell it without an error.
	last := abc.Letter(alphabet.Tile(abc.Len() - 1))
	for word := range d.All() {
		if strings.Contains(word, last) {
			return d, nil
		}
	}
	env.Warn("%s: no word has %s: check that the alphabet is the game's, tile for tile", path, last)
	return d, nil
}

func readText(env *Env, name string, data []byte, opts wordlist.Options) (*wordlist.List, error) {
	list, report, err := wordlist.Read(text.Held(data), opts)
	if report.Guessed {
		env.Warn("%s: not UTF-8, so read as Windows-1252; name any other encoding with -encoding", name)
	}
	for _, note := range report.Notes() {
		env.Warn("%s: %s", name, note)
	}
	if report.Alternative != "" {
		env.Warn("%s: choose with -shape %s or -shape %s", name, report.Shape, report.Alternative)
	}
	if err == nil && report.Skipped > 0 {
		env.Warn("%s: skipped %d of its lines", name, report.Skipped)
		for _, fault := range report.First {
			env.Warn("%s: %v", name, fault)
		}
	}
	return list, err
}

// inAlphabet spells a list in another alphabet, without the words that it cannot hold.
func inAlphabet(list *wordlist.List, abc *alphabet.Alphabet) (*wordlist.List, error) {
	if abc == nil || abc.Equal(list.Alphabet()) {
		return list, nil
	}
	var lines bytes.Buffer
	if err := list.Write(&lines); err != nil {
		return nil, err
	}
	list, _, err := wordlist.Read(&lines, wordlist.Options{Alphabet: abc, Shape: wordlist.Plain})
	return list, err
}

func (w *Words) merge(sources []source) (merged *wordlist.List, err error) {
	lists := make([]*wordlist.List, len(sources))
	for i, s := range sources {
		lists[i] = s.list
		if s.automaton != nil {
			if lists[i], err = s.automaton.List(); err != nil {
				return nil, err
			}
		}
	}
	if merged, err = wordlist.Merge(lists...); err != nil {
		return nil, err
	}
	kept := merged.AtLeast(w.minScore)
	switch {
	case merged.Len() == 0:
		return nil, fmt.Errorf("%s: no words: the list is empty", w)
	case kept.Len() == 0:
		return nil, fmt.Errorf("no words: all %d score less than -min-score %d", merged.Len(), w.minScore)
	}
	return kept, nil
}
