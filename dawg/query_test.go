package dawg_test

import (
	"slices"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg"
)

func TestLettersOutsideTheAlphabet(t *testing.T) {
	Convey("They go unused on a rack, and count as an edit", t, func() {
		d, err := dawg.New("кот", "ток", "то")
		So(err, ShouldBeNil)
		So(slices.Collect(d.SubAnagrams("тяо")), ShouldResemble, []string{"ТО"})
		So(slices.Collect(d.Anagrams("тяо")), ShouldBeEmpty)
		So(slices.Collect(d.Near("кит", 1)), ShouldResemble, []string{"КОТ"})
		So(slices.Collect(d.Near("кит", 0)), ShouldBeEmpty)
	})
}
