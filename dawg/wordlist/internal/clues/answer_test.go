package clues

import (
	"testing"

	. "github.com/smartystreets/goconvey/convey"
)

func TestAnswer(t *testing.T) {
	Convey("Of several forms it takes the first, but a name or a saying stays whole", t, func() {
		for written, want := range map[string]string{
			"rojo/a": "rojo", "To freeze/froze/frozen": "To freeze", "Big / large": "Big",
			"AC/DC": "AC/DC", "Veni, vidi, vici": "Veni, vidi, vici", "24/7": "24/7",
		} {
			word, hasOthers := Answer(written)
			So(word, ShouldEqual, want)
			So(hasOthers, ShouldEqual, want != written)
		}
	})
}
