package cli

import (
	"fmt"
	"hash/crc32"
	"reflect"
	"testing"

	"github.com/sator-go/sator/internal/work"
)

// The body gets a true checksum, or the fuzzer would never see past it.
func FuzzCheckpoint(f *testing.F) {
	f.Add(checkpointMagic+" 1", `{"words":"a","grid":"b","options":"c","count":3,"written":9,"total":1,"units":["","u1 0.5 3:f"]}`)
	f.Add(checkpointMagic+" 2", `{"count":-1}`)
	f.Fuzz(func(t *testing.T, head, body string) {
		c, err := decodeCheckpoint(fmt.Appendf(nil, "%s %08x\n%s", head, crc32.ChecksumIEEE([]byte(body)), body))
		if err != nil {
			return
		}
		if share := work.Share(c.Units...); c.Count < 0 || c.Written < 0 || !(share >= 0) {
			t.Fatalf("accepted %+v, with a share of %v", c, share)
		}
		data, err := c.encode()
		if err != nil {
			t.Fatal(err)
		}
		if again, err := decodeCheckpoint(data); err != nil || !reflect.DeepEqual(again, c) {
			t.Fatalf("%+v came back as %+v: %v", c, again, err)
		}
	})
}
