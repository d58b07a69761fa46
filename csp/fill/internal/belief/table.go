package belief

import (
	"math/bits"
	"unsafe"

	"github.com/sator-go/sator/csp/fill/internal/kernel"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A table is words by column, as on a board: their classes, and then their tiles at each present position.
// The last column can be read in whole blocks. Nothing changes it.
type table struct {
	columns *byte
	present uint64
	stride  int32
	n       int32
}

func tableOf(t *lexicon.Table) table {
	stride := kernel.Stride(t.N)
	return table{unsafe.SliceData(t.Columns[lexicon.IDColumns*stride:]), t.Present, int32(stride), int32(t.N)}
}

// index returns how many present positions come before one.
func (t *table) index(position int) int { return bits.OnesCount64(t.present & (1<<(position&63) - 1)) }

// column returns the classes for 0, and the tiles of a present position for 1 + its index.
func (t *table) column(index int) []byte {
	return unsafe.Slice((*byte)(unsafe.Add(unsafe.Pointer(t.columns), index*int(t.stride))), t.n)
}

// A sieve makes smaller tables.
type sieve struct {
	job  kernel.Job
	room []byte
	// The states of a beam put the same letters into the same large tables again and again.
	cuts     map[cut]*sifted
	cutBytes int
	latest   sifted
	sets     [64]alphabet.Set
}

// A cut is the words of a table with one tile at one position.
type cut struct {
	from     table
	position int32
	tile     alphabet.Tile
}

// A sifted table comes with the tiles that are left in each letter column.
type sifted struct {
	table
	sets []alphabet.Set
}

const (
	largeTable   = 400 // words, from which a cut is worth remembering
	mostCutBytes = 12 << 20
)

// keep returns the words of t that fit the tiles of a slot's cells, without the columns of decided
// cells. The result is valid until the next call. If no word fits, its n is 0.
func (s *sieve) keep(t table, cells []int, tiles []alphabet.Set) *sifted {
	var fitting *sifted
	decided := uint64(0)
	for rest := t.present; rest != 0; rest &= rest - 1 {
		position := bits.TrailingZeros64(rest)
		set := tiles[cells[position]]
		if set.Len() > 1 {
			continue
		}
		if t.n < largeTable {
			decided |= 1 << position
			continue
		}
		fitting = s.cut(cut{t, int32(position), set.First()})
		t = fitting.table
	}
	if fitting != nil && (decided == 0 || t.n == 0) {
		return fitting
	}
	s.job.NumTests = 0
	for rest := t.present; rest != 0; rest &= rest - 1 {
		position := bits.TrailingZeros64(rest)
		s.test(&t, position, tiles[cells[position]])
	}
	s.latest.sets = s.sets[:0]
	s.pack(&t, t.present&^decided, &s.latest)
	return &s.latest
}

func (s *sieve) cut(c cut) *sifted {
	if known := s.cuts[c]; known != nil {
		return known
	}
	if s.cuts == nil || s.cutBytes > mostCutBytes {
		s.cuts, s.cutBytes = map[cut]*sifted{}, 0
	}
	s.job.NumTests = 0
	s.test(&c.from, int(c.position), alphabet.SetOf(c.tile))
	result := new(sifted)
	s.pack(&c.from, c.from.present&^(1<<c.position), result)
	s.cuts[c] = result
	s.cutBytes += kernel.Stride(int(result.n)+1) * (1 + len(result.sets))
	return result
}

func (s *sieve) test(t *table, position int, set alphabet.Set) {
	s.job.Tests[s.job.NumTests] = kernel.Test{Offset: (1 + t.index(position)) * int(t.stride), Set: uint64(set)}
	s.job.NumTests++
}

// pack runs the job's tests, and copies some positions of the words that pass into memory of their own.
func (s *sieve) pack(t *table, positions uint64, to *sifted) {
	j := &s.job
	j.Src, j.N, j.NumColumns = t.columns, int(t.n), 1
	for rest := positions; rest != 0; rest &= rest - 1 {
		j.Columns[j.NumColumns] = (1 + t.index(bits.TrailingZeros64(rest))) * int(t.stride)
		j.NumColumns++
	}
	j.Reserve(j.N)
	if len(s.room) < j.Room() {
		s.room = lexicon.AlignedBytes(j.Room())
	}
	j.Dst = &s.room[0]
	n := kernel.Revise(j)
	to.table = table{present: positions, stride: int32(n), n: int32(n)}
	if n == 0 {
		return
	}
	columns := make([]byte, (j.NumColumns-1)*n+kernel.Stride(n))
	to.columns = &columns[0]
	for c := range j.NumColumns {
		from, set := t.column(j.Columns[c]/int(t.stride)), ^alphabet.Set(0)
		if n < j.N { // or else the kernel has packed nothing
			from, set = s.room[c*j.Stride:], alphabet.Set(j.Sets[c])
		}
		copy(columns[c*n:], from[:n])
		if c > 0 {
			to.sets = append(to.sets, set)
		}
	}
}
