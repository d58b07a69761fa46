package match

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/notation"
	"github.com/sator-go/sator/internal/text"
)

// mostTurns is far more than any game has, and keeps a long file from taking long.
const mostTurns = 2000

// RecordOptions say how a record is read, and how its match goes on.
type RecordOptions struct {
	Seed            uint64
	ChallengePoints int
	// OnSlip, if set, hears of each score or rack that does not add up, and the reading goes on.
	OnSlip func(error)
}

// ReadGCG replays a record in GCG of up to 1 MiB, and returns the match as it stands.
func ReadGCG(g *lanes.Game, r io.Reader, opts RecordOptions) (*Match, error) {
	lines, err := notation.ReadLines(r, charmap.Windows1252)
	if err != nil {
		return nil, err
	}
	replay := &replay{game: g, opts: opts, tiles: notation.DialectOf(g.Alphabet())}
	for i, line := range lines {
		replay.line = i + 1
		if err := replay.read(strings.TrimSpace(line)); err != nil {
			return nil, replay.inLine(err)
		}
	}
	if err := replay.begin(); err != nil {
		return nil, err
	}
	replay.completeCount()
	replay.IsOver = replay.IsOver || replay.hasEnded()
	return replay.Match, nil
}

// A replay is a match that is being read.
type replay struct {
	*Match       // nil until the players are known
	game         *lanes.Game
	opts         RecordOptions
	tiles        notation.Dialect
	line         int
	nicks, names []string
	isFormal     bool // passes from here on were never made
}

func (r *replay) inLine(err error) error { return fmt.Errorf("line %d: %w", r.line, err) }

// slip returns a scorekeeper's mistake as an error, unless the user wants to hear of it and read on.
func (r *replay) slip(format string, details ...any) error {
	err := fmt.Errorf(format, details...)
	if r.opts.OnSlip == nil {
		return err
	}
	r.opts.OnSlip(r.inLine(err))
	return nil
}

func (r *replay) know(player int, tiles lanes.Rack) {
	r.known = slices.Clone(r.known)
	r.known[player] = tiles
}

var (
	resignLine = regexp.MustCompile(`^#note (\S+) resigned$`)
	playerLine = regexp.MustCompile(`^#player(\d)\s+(\S+)\s*(.*)$`)
	rackLine   = regexp.MustCompile(`^#rack(\d)\s+(\S+)$`)
	turnLine   = regexp.MustCompile(`^>\s*(.+?)\s*:\s*(.*?)\s+([+-]-?\d{1,9})\s+(-?\d{1,9})(?:\s.*)?$`)
)

// read passes over any other line, since a note may go on for several.
func (r *replay) read(line string) error {
	if parts := playerLine.FindStringSubmatch(line); parts != nil {
		return r.addPlayer(int(parts[1][0]-'0'), parts[2], parts[3])
	}
	if parts := rackLine.FindStringSubmatch(line); parts != nil {
		return cmp.Or(r.begin(), r.readRack(int(parts[1][0]-'1'), parts[2]))
	}
	if parts := resignLine.FindStringSubmatch(line); parts != nil && slices.Contains(r.nicks, parts[1]) {
		return r.resignation(slices.Index(r.nicks, parts[1]))
	}
	r.isFormal = r.isFormal || line == formalNote
	if !strings.HasPrefix(line, ">") {
		return nil
	}
	parts := turnLine.FindStringSubmatch(strings.Join(strings.Fields(line), " "))
	if parts == nil {
		return fmt.Errorf("%s is no turn: write >name: RACK 8H WORD +24 24", text.Excerpt(line))
	}
	if err := r.begin(); err != nil {
		return err
	}
	player := slices.Index(r.nicks, strings.ReplaceAll(parts[1], " ", "_"))
	if player < 0 {
		return fmt.Errorf("%s is none of the players %s", text.Excerpt(parts[1]), strings.Join(r.nicks, ", "))
	}
	score, _ := strconv.Atoi(strings.Replace(parts[3], "+-", "-", 1)) // both have few digits
	total, _ := strconv.Atoi(parts[4])
	return r.readTurn(player, strings.Fields(parts[2]), score, total)
}

func (r *replay) addPlayer(number int, nick, name string) error {
	switch {
	case r.Match != nil:
		return errors.New("a player is named after the game has begun")
	case number < 1 || number > mostPlayers || slices.Contains(r.nicks, nick):
		return fmt.Errorf("a player needs a number of 1 to %d, and a nickname of their own", mostPlayers)
	}
	for len(r.nicks) < number {
		r.nicks, r.names = append(r.nicks, ""), append(r.names, "")
	}
	r.nicks[number-1], r.names[number-1] = nick, cmp.Or(name, nick)
	return nil
}

func (r *replay) begin() (err error) {
	if r.Match != nil {
		return nil
	}
	if missing := slices.Index(append(r.nicks, ""), ""); missing < max(2, len(r.nicks)) {
		return fmt.Errorf("the record has no line #player%d before its turns", missing+1)
	}
	opts := Options{Players: r.names, Seed: r.opts.Seed, ChallengePoints: r.opts.ChallengePoints}
	if r.Match, err = New(r.game, opts); err == nil {
		r.known = make([]lanes.Rack, len(r.nicks))
	}
	return err
}

func (r *replay) resignation(player int) error {
	if err := r.begin(); err != nil || r.IsOver {
		return err
	}
	r.history = append(r.history, r.standing)
	r.resign(player)
	return nil
}

func (r *replay) parseRack(tiles string) (lanes.Rack, error) {
	return r.game.ParseRack(r.tiles.Read(tiles))
}

func (r *replay) readRack(player int, tiles string) error {
	if r.Match == nil || player < 0 || player >= len(r.players) {
		return errors.New("the rack is no player's")
	}
	rack, err := r.parseRack(tiles)
	if err != nil {
		return err
	}
	return r.reveal(player, rack)
}

// reveal makes sure that a player holds some tiles, by dealing anew all that the record has not shown.
func (r *replay) reveal(player int, shown lanes.Rack) error {
	_, fresh := r.known[player].Without(shown)
	known := r.known[player].With(fresh)
	if size := r.players[player].Rack.Len(); shown.Len() > size {
		return fmt.Errorf("the rack has %d tiles, and the player holds only %d", shown.Len(), size)
	} else if known.Len() > size {
		_, gone := shown.Without(r.known[player])
		if err := r.slip("the rack lacks %s, which the player has kept", r.game.Sorted(gone)); err != nil {
			return err
		}
		r.know(player, lanes.Rack{})
		known, fresh = shown, shown
	}
	unseen := lanes.RackOf(r.Bag.Tiles)
	for i, p := range r.players {
		hidden, _ := p.Rack.Without(r.known[i])
		unseen = unseen.With(hidden)
	}
	unseen, lacking := unseen.Without(fresh)
	if lacking.Len() > 0 {
		return r.revealScarce(player, shown, lacking)
	}
	r.know(player, known)
	r.Bag.Tiles, r.players = unseen.All(), slices.Clone(r.players)
	for i, p := range r.players {
		r.players[i].Rack = r.Bag.fillTo(r.known[i], p.Rack.Len())
	}
	return nil
}

// revealScarce deals with a rack that shows tiles which are all elsewhere. After such a slip, it trusts no earlier
// rack, and then only the tiles that are not on the board.
func (r *replay) revealScarce(player int, shown, lacking lanes.Rack) error {
	err := r.slip("there is no %s left for the rack: all are on the board or on a rack", r.game.Sorted(lacking))
	if err != nil {
		return err
	}
	r.known = make([]lanes.Rack, len(r.players))
	_, onBoard := r.LeftOnRacks().With(lanes.RackOf(r.Bag.Tiles)).Without(shown)
	shown, _ = shown.Without(onBoard)
	return r.reveal(player, shown)
}

// readTurn takes the fields between a player's name and the score.
func (r *replay) readTurn(player int, fields []string, score, total int) error {
	if r.last.len() >= mostTurns {
		return fmt.Errorf("more than the limit of %d turns", mostTurns)
	}
	rack, action, err := cutRack(fields)
	if r.isFormal && action == "-" && r.hasEnded() {
		return nil
	}
	if err == nil && rack != "" && action != "--" {
		err = r.readRack(player, rack)
	}
	if err != nil {
		return err
	}
	if err := r.act(player, action, score); err != nil {
		return err
	}
	t := &r.last.Turn // no standing has it yet
	if t.Score != score {
		err = r.slip("the turn scores %d, and the record says %d", t.Score, score)
	}
	if sum := t.Total - t.Score + score; err == nil && sum != total {
		err = r.slip("the player's total is %d, and the record says %d", sum, total)
	}
	t.Score, t.Total, r.players[player].Score = score, total, total
	return err
}

// cutRack parts a rack, which may be missing, from what the player did.
func cutRack(fields []string) (rack, action string, err error) {
	size := 2 // a square and a word
	if len(fields) > 0 && strings.ContainsAny(fields[len(fields)-1][:1], "-(") && !isMoveThrough(fields) {
		size = 1
	}
	if len(fields) < size || len(fields) > size+1 {
		return "", "", errors.New("a turn has a rack and then a move, an exchange or a pass")
	}
	return strings.Join(fields[:len(fields)-size], ""), strings.Join(fields[len(fields)-size:], " "), nil
}

// isMoveThrough reports whether the fields end in a move such as 8H (Q)UIZ.
func isMoveThrough(fields []string) bool {
	last := len(fields) - 1
	return last > 0 && fields[last][0] == '(' && strings.ContainsAny(fields[last-1], "0123456789")
}

func (r *replay) act(player int, action string, score int) error {
	switch {
	case action == "(challenge)":
		r.record(Turn{Kind: ChallengeBonus, Player: player, Score: score})
	case action == "(time)":
		r.record(Turn{Kind: TimePenalty, Player: player, Score: score})
	case action[0] == '(':
		return r.count(player, strings.Trim(action, "()"), score)
	case action == "--":
		return r.takeOff(player)
	default:
		return r.ownTurn(player, action)
	}
	return nil
}

func (r *replay) ownTurn(player int, action string) error {
	if r.last == nil {
		r.toMove = player
	}
	if action == "-" && r.wentOut() >= 0 { // the challenge of the last move has failed
		r.record(Turn{Kind: Passed, Player: player})
		return nil
	}
	if r.IsOver || r.wentOut() >= 0 {
		return ErrOver
	}
	if player != r.toMove {
		return fmt.Errorf("it is the turn of %s", r.nicks[r.toMove])
	}
	before := r.standing
	var err error
	switch {
	case action == "-":
		r.endTurn(Turn{Kind: Passed})
	case action[0] == '-':
		err = r.exchange(action[1:])
	default:
		err = r.move(action)
	}
	r.history = append(r.history, before)
	return err
}

func (r *replay) move(action string) error {
	square, word, _ := strings.Cut(action, " ")
	move, err := r.Board.Parse(square + " " + r.tiles.Read(word))
	if move.Length == 0 {
		return err
	}
	var used lanes.Rack
	for p := range move.Placements() {
		if p.Blank {
			used.Blanks++
		} else {
			used.Tiles = append(used.Tiles, p.Tile)
		}
	}
	return r.spend(used, func() error { return r.lay(move, true) })
}

// exchange takes tiles, or just their number.
func (r *replay) exchange(tiles string) error {
	if count, err := strconv.Atoi(tiles); err == nil {
		all := r.Rack().All()
		if count < 1 || count > len(all) {
			return fmt.Errorf("a player with %d tiles cannot exchange %d", len(all), count)
		}
		player := r.toMove
		if err := r.swap(lanes.RackOf(all[:count])); err != nil {
			return err
		}
		r.last.IsUnseen = true
		r.know(player, lanes.Rack{})
		return nil
	}
	used, err := r.parseRack(tiles)
	if err != nil {
		return err
	}
	return r.spend(used, func() error { return r.swap(used) })
}

// spend runs a turn that takes some tiles from the rack.
func (r *replay) spend(used lanes.Rack, turn func() error) error {
	player := r.toMove
	if _, lacking := r.known[player].Without(used); r.known[player].Len()+lacking.Len() > r.Rack().Len() {
		if err := r.slip("the rack has no %s", r.game.Sorted(lacking)); err != nil {
			return err
		}
		r.know(player, lanes.Rack{})
	}
	if err := r.reveal(player, used); err != nil {
		return err
	}
	err := turn()
	kept, _ := r.known[player].Without(used)
	r.know(player, kept)
	return err
}

func (r *replay) takeOff(player int) error {
	if r.challengeable == nil || r.challengeable.toMove != player {
		return errors.New("the player has not just made a move that could come off")
	}
	r.history = append(r.history, r.standing)
	withdrawal, penalties := r.withdraw()
	r.recordAll(penalties)
	r.endTurn(withdrawal)
	return nil
}

// count takes a line of the final count, by any of the usual customs.
func (r *replay) count(player int, tiles string, score int) error {
	counted, err := r.parseRack(tiles)
	if err != nil {
		return err
	}
	t := Turn{Kind: FinalCount, Player: player, Tiles: counted, Score: -r.game.PointsOf(counted)}
	if player == r.wentOut() {
		if t.Score = -t.Score; score != t.Score {
			t.Score *= 2
		}
		if left := r.game.Sorted(r.LeftOnRacks()); left != r.game.Sorted(counted) {
			if err := r.slip("the tiles that are left are %s", left); err != nil {
				return err
			}
		}
	} else if score > 0 {
		return fmt.Errorf("the player has not gone out, and still holds %d tiles", r.players[player].Rack.Len())
	} else if err := r.reveal(player, counted); err != nil {
		return err
	}
	r.record(t)
	r.IsOver = true
	return nil
}

// completeCount makes the deductions that a record leaves out. After idle turns, Quackle writes only one.
func (r *replay) completeCount() {
	isCounted := make([]bool, len(r.players))
	for _, t := range r.Turns() {
		isCounted[t.Player] = isCounted[t.Player] || t.Kind == FinalCount
	}
	for i, p := range r.players {
		if slices.Contains(isCounted, true) && !isCounted[i] && r.wentOut() < 0 && r.known[i].Len() == p.Rack.Len() {
			r.record(Turn{Kind: FinalCount, Player: i, Tiles: p.Rack, Score: -r.game.PointsOf(p.Rack)})
		}
	}
}
