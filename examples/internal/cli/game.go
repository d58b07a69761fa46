package cli

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play"
)

// GameRulesFlag adds -rules, for [Words.GameRules].
func GameRulesFlag(flags *flag.FlagSet) *string {
	languages := strings.Join(play.Languages(), ", ")
	return flags.String("rules", "",
		"`FILE` with the premiums and the tiles, or one of "+languages+" (default english)")
}

// GameRules returns the rules of a file or, if there is none of that name, of a language.
// Their tiles become the alphabet of the lists. "" is the classic game, and leaves the alphabet as it is.
func (w *Words) GameRules(env *Env, name string) (play.Rules, error) {
	if name == "" {
		return play.Classic(), nil
	}
	rules, err := play.Named(name)
	if info, noFile := os.Stat(name); err != nil || noFile == nil && !info.IsDir() {
		rules, err = Read(env, name, play.ReadRules)
	}
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%w, and it is none of %s", err, strings.Join(play.Languages(), ", "))
	}
	if err != nil {
		return rules, err
	}
	abc, err := rules.Alphabet()
	w.ReadIn(abc)
	return rules, err
}

// alphabetNamed also knows the languages that have a game but no custom for crosswords.
func alphabetNamed(name string) (*alphabet.Alphabet, error) {
	abc, err := alphabet.Named(name)
	if rules, noGame := play.Named(name); err != nil && noGame == nil {
		return rules.Alphabet()
	}
	return abc, err
}

// Game returns the game of the words under some rules, which "" names as English.
func (w *Words) Game(env *Env, rulesName string) (*play.Game, error) {
	rules, err := w.GameRules(env, cmp.Or(rulesName, "english"))
	if err != nil {
		return nil, err
	}
	d, err := w.DAWG(env)
	if err != nil {
		return nil, err
	}
	return play.New(d, rules)
}
