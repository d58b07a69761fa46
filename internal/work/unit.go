// Package work cuts an exhaustive search into units and runs them on threads.
//
// A unit only narrows some cells to some tiles. It does not depend on the
// heuristics that made it, so any method and any later release can run it.
package work

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/text"
)

// A Limit narrows one cell.
type Limit struct {
	Cell  int
	Tiles alphabet.Set
}

// A Unit is the part of a search in which all its limits hold.
type Unit struct {
	Share  float64 // estimated, of the whole search
	Limits []Limit
	// FarMirror says that a search for squares tells them from their transposes at the last
	// corner. Such a unit is stored as version 2, which a release that would misread it refuses.
	FarMirror bool
}

const version, farVersion = "u1", "u2"

// With returns the part of u in which a cell is limited further.
func (u Unit) With(cell int, tiles alphabet.Set, share float64) Unit {
	limits := slices.Clone(u.Limits)
	if i := slices.IndexFunc(limits, func(l Limit) bool { return l.Cell == cell }); i >= 0 {
		limits[i].Tiles &= tiles
	} else {
		limits = append(limits, Limit{cell, tiles})
	}
	return Unit{u.Share * share, limits, u.FarMirror}
}

// Apply returns the cells' tiles within u.
func (u Unit) Apply(tiles []alphabet.Set) ([]alphabet.Set, error) {
	tiles = slices.Clone(tiles)
	for _, l := range u.Limits {
		if l.Cell >= len(tiles) {
			return nil, fmt.Errorf("the unit belongs to another search: there is no cell %d", l.Cell)
		}
		tiles[l.Cell] &= l.Tiles
	}
	return tiles, nil
}

// String returns the stored form: "u1 SHARE CELL:TILES ...", with tiles as a hexadecimal bitset.
func (u Unit) String() string {
	out := []byte(version + " ")
	if u.FarMirror {
		out = []byte(farVersion + " ")
	}
	out = strconv.AppendFloat(out, u.Share, 'g', 9, 64)
	for _, l := range u.Limits {
		out = strconv.AppendInt(append(out, ' '), int64(l.Cell), 10)
		out = strconv.AppendUint(append(out, ':'), uint64(l.Tiles), 16)
	}
	return string(out)
}

// Parse reads the stored form. The empty string is the whole search.
func Parse(stored string) (Unit, error) {
	if stored == "" {
		return Unit{Share: 1}, nil
	}
	fields := strings.Split(stored, " ")
	damaged := func() (Unit, error) {
		return Unit{}, fmt.Errorf("the unit %s is damaged, or from a newer release", text.Excerpt(stored))
	}
	if len(fields) < 2 || fields[0] != version && fields[0] != farVersion {
		return damaged()
	}
	share, err := strconv.ParseFloat(fields[1], 64)
	if err != nil || !(share >= 0 && share <= 1) {
		return damaged()
	}
	u := Unit{Share: share, FarMirror: fields[0] == farVersion}
	for _, field := range fields[2:] {
		cellText, tilesText, _ := strings.Cut(field, ":")
		cell, cellErr := strconv.ParseUint(cellText, 10, 30)
		tiles, tilesErr := strconv.ParseUint(tilesText, 16, 64)
		if cellErr != nil || tilesErr != nil {
			return damaged()
		}
		u.Limits = append(u.Limits, Limit{int(cell), alphabet.Set(tiles)})
	}
	return u, nil
}

// Share returns the sum of the shares of stored units. A damaged one has none.
func Share[U ~string](units ...U) (sum float64) {
	for _, stored := range units {
		u, _ := Parse(string(stored))
		sum += u.Share
	}
	return sum
}

// Store returns the stored forms of units.
func Store[U ~string](units []Unit) []U {
	stored := make([]U, len(units))
	for i, u := range units {
		stored[i] = U(u.String())
	}
	return stored
}
