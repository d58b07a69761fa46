package svg_test

import (
	"encoding/xml"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/svg"
)

func Example() {
	g, _ := grid.Parse("AB\nC#")
	var picture strings.Builder
	_ = svg.Write(&picture, &grid.Puzzle{Grid: g, Title: "<Q&A>"}, svg.Options{})

	var texts struct {
		Headings []string `xml:"text"`
		Cells    []string `xml:"g>text"`
	}
	err := xml.Unmarshal([]byte(picture.String()), &texts)
	fmt.Println(texts, err)
	// Output: {[<Q&A>] [1 A B C]} <nil>
}

func TestRightToLeft(t *testing.T) {
	for letters, isFirstOnTheRight := range map[string]bool{"יומ": true, "باب": true, "CAT": false} {
		g, _ := grid.Parse(letters)
		var picture strings.Builder
		_ = svg.Write(&picture, &grid.Puzzle{Grid: g}, svg.Options{})
		first := regexp.MustCompile(`<text x="(\d+)".*>1<.*\n<text x="(\d+)"`).FindStringSubmatch(picture.String())
		if (len(first[1]) == 3 && first[2] == "100") != isFirstOnTheRight {
			t.Errorf("%s has its number at %s, and its first letter at %s", letters, first[1], first[2])
		}
	}
}
