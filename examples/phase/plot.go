package main

import (
	"fmt"
	"strings"
)

// A point sums up the instances with one number of words or clauses.
type point struct {
	size                   int
	solvable, undecided    float64 // shares
	milliseconds, failures float64 // means
}

// plot draws the solvable share and the mean time against the size.
func plot(points []point, sizeLabel string) []byte {
	const width, height, margin = 640.0, 400.0, 60.0
	first, last, slowest := points[0].size, points[len(points)-1].size, 1e-9
	for _, p := range points {
		slowest = max(slowest, p.milliseconds)
	}
	x := func(size int) float64 {
		return margin + (width-2*margin)*float64(size-first)/float64(max(1, last-first))
	}
	y := func(share float64) float64 { return height - margin - (height-2*margin)*share }
	var svg, shares, times strings.Builder
	label := func(x, y float64, anchor, colour, text string) {
		fmt.Fprintf(&svg, `<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s">%s</text>`+"\n",
			x, y, anchor, colour, text)
	}
	const blue, orange = "#1c5fa8", "#b8500f"
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %g %g" `+
		`font-family="sans-serif" font-size="13">`+
		`<rect width="100%%" height="100%%" fill="white"/>`+"\n", width, height)
	for share := 0.0; share <= 1; share += 0.25 {
		fmt.Fprintf(&svg, `<path d="M%g %.1fH%g" stroke="#ddd"/>`+"\n", margin, y(share), width-margin)
		label(margin-8, y(share)+4, "end", blue, fmt.Sprintf("%.0f%%", 100*share))
		label(width-margin+8, y(share)+4, "start", orange, fmt.Sprintf("%.3g", slowest*share))
	}
	for i, p := range points {
		fmt.Fprintf(&shares, "%.1f,%.1f ", x(p.size), y(p.solvable))
		fmt.Fprintf(&times, "%.1f,%.1f ", x(p.size), y(p.milliseconds/slowest))
		if i%(len(points)/12+1) == 0 {
			label(x(p.size), height-margin+20, "middle", "black", fmt.Sprint(p.size))
		}
	}
	label(width/2, height-15, "middle", "black", sizeLabel)
	label(margin, margin-20, "start", blue, "solvable (solid)")
	label(width-margin, margin-20, "end", orange, "mean time in ms (dashed)")
	fmt.Fprintf(&svg, `<g fill="none" stroke-width="2"><polyline points="%s" stroke="%s"/>`+
		`<polyline points="%s" stroke="%s" stroke-dasharray="6 4"/></g></svg>`+"\n", &shares, blue, &times, orange)
	return []byte(svg.String())
}
