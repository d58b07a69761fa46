package english_test

import (
	"fmt"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/english"
)

func Example() {
	list := english.List()
	common, _ := list.Index("house")
	rare, _ := list.Index("zyzzyva")
	fmt.Println(list.Score(common) > list.Score(rare))
	// Output: true
}

func TestList(t *testing.T) {
	Convey("The list keeps its notice, and leaves out obscenities but not their look-alikes", t, func() {
		So(english.Notice(), ShouldContainSubstring, "2000-2018 by Kevin Atkinson")
		So(english.Notice(), ShouldContainSubstring, "Benjamin Titze") // of VarCon
		for word, want := range map[string]bool{"shittier": false, "fuckers": false, "wops": false, "spices": true, "raccoon": true} {
			_, listed := english.List().Index(word)
			So(listed, ShouldEqual, want)
		}
	})
}
