// Selfplay plays the bot against a greedy player, and prints the bot's share of the wins.
// Each deal is played twice, with the seats swapped. With -learn, it first learns the worths of the tiles.
package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/sator-go/sator/dawg/play"
	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/internal/atomicfile"
)

func main() { cli.Main("selfplay", run) }

const greedy, static = "greedy", "static"

// A series is the games of one run.
type series struct {
	game     *play.Game
	bot      play.Bot
	seed     uint64
	folder   string
	opponent string

	played, halves int // a win is two halves
	points         [2]int
	saved          int // the number of the last file
}

func run(ctx context.Context, env *cli.Env) error {
	flags := env.Flags("[flags]")
	words, rulesName := cli.GameWordFlags(flags), cli.GameRulesFlag(flags)
	var s series
	games := flags.Int("games", 100, "play `N` games")
	flags.Uint64Var(&s.seed, "seed", 1, "seed `N` of the deals")
	flags.IntVar(&s.bot.Level, "level", play.MaxLevel, "the bot's level `N`, from 1 to 10")
	flags.StringVar(&s.folder, "gcg", "", "add each game to `FOLDER`, as GCG")
	flags.IntVar(&s.bot.Effort, "effort", 0, "let the bot simulate, for about `N` tenths of a second a turn")
	flags.StringVar(
		&s.opponent,
		"opponent",
		greedy,
		"`WHO` plays the bot: greedy, or static for a bot that never looks ahead",
	)
	vocabulary := flags.Int("vocabulary", 0, "let the bot know only the words that score `N` or more")
	worths := flags.String("worths", "", "`FILE` with the worths of the tiles, which -learn writes")
	learn := flags.Int("learn", 0, "first learn the worths from `N` games")
	args, err := env.Parse(flags)
	switch {
	case err != nil:
		return err
	case len(args) > 0:
		return fmt.Errorf("%q is no flag; -h lists them", args[0])
	case s.opponent != greedy && s.opponent != static || s.bot.Effort < 0:
		return errors.New("-opponent must be greedy or static, and -effort 0 or more")
	case *games < 1 || *learn < 0 || s.bot.Level < 1 || s.bot.Level > play.MaxLevel:
		return fmt.Errorf("-games must be 1 or more, -learn 0 or more, and -level 1 to %d", play.MaxLevel)
	}
	if s.game, err = words.Game(env, *rulesName); err != nil {
		return err
	}
	if *vocabulary > 0 {
		s.bot.Vocabulary = s.game.Vocabulary(func(_ string, score int) bool { return score >= *vocabulary })
	}
	done := env.Busy()
	defer done()
	if *learn > 0 {
		if err = words.Spare(*worths); err == nil {
			err = s.learn(ctx, *learn, *worths)
		}
	} else if *worths != "" {
		s.bot.Worths, err = cli.Read(env, *worths, s.game.ReadWorths)
	}
	for err == nil && s.played < *games && (s.played == 0 || ctx.Err() == nil) { // Ctrl-C keeps the games so far
		err = s.playOne()
	}
	if err != nil {
		return err
	}
	done()
	count := float64(s.played)
	env.Warn("%d games; the bot scores %.1f, and the %s player %.1f",
		s.played, float64(s.points[0])/count, s.opponent, float64(s.points[1])/count)
	_, err = fmt.Fprintf(env.Stdout, "%.1f%%\n", 50*float64(s.halves)/count)
	return err
}

func (s *series) learn(ctx context.Context, games int, path string) (err error) {
	if s.bot.Worths, err = s.game.Learn(ctx, games, ^s.seed); err != nil || path == "" {
		return err
	}
	var file bytes.Buffer
	if err := s.bot.Worths.Write(&file); err != nil {
		return err
	}
	return atomicfile.WriteFile(path, file.Bytes())
}

func (s *series) playOne() error {
	seat, names := s.played%2, []string{s.opponent, s.opponent}
	names[seat] = "bot"
	deal := rand.NewPCG(s.seed, uint64(s.played/2)).Uint64()
	m, err := s.game.NewMatch(play.MatchOptions{Players: names, Seed: deal})
	for err == nil && !m.Over() {
		switch {
		case m.ToMove() == seat:
			err = m.Do(s.bot.Choose(m))
		case s.opponent == static:
			err = m.Do(play.Bot{Static: true, Worths: s.bot.Worths}.Choose(m))
		default:
			err = playGreedily(m)
		}
	}
	if err != nil {
		return err
	}
	players := m.Players()
	bot, other := players[seat].Score, players[1-seat].Score
	s.played, s.halves = s.played+1, s.halves+1+cmp.Compare(bot, other)
	s.points[0], s.points[1] = s.points[0]+bot, s.points[1]+other
	return s.save(m)
}

// playGreedily takes a move of the top score. Without any, it exchanges all its tiles if it may.
func playGreedily(m *play.Match) error {
	rack := m.Players()[m.ToMove()].Rack
	if best := m.Board().Best(rack, 1); len(best) > 0 {
		return m.Play(best[0])
	}
	if m.Exchange(rack) == nil {
		return nil
	}
	return m.Pass()
}

func (s *series) save(m *play.Match) error {
	if s.folder == "" {
		return nil
	}
	var file bytes.Buffer
	if err := cmp.Or(m.WriteGCG(&file), os.MkdirAll(s.folder, 0o750)); err != nil {
		return err
	}
	for { // the games of an earlier run keep their numbers
		s.saved++
		path := filepath.Join(s.folder, fmt.Sprintf("game-%05d.gcg", s.saved))
		if _, err := os.Lstat(path); err != nil {
			return atomicfile.WriteFile(path, file.Bytes())
		}
	}
}
