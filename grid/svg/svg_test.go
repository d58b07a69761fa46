package svg_test

import (
	"encoding/xml"
	"fmt"
	"strings"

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
