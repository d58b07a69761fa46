package browser

import (
	"archive/zip"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// Each script prints lines: the title, the rows, and the clues across and then down.
const (
	onThePage = `[document.querySelector("#title").value,
		...[...document.querySelectorAll(".row")].map(row => [...row.children].map(cell => cell.textContent || "#").join("")),
		...slots.map(slot => slot.Clue)].join("\n")`
	inTheFile = `import { parse } from "@xwordly/xword-parser"; import { readFileSync } from "node:fs";
		const { title, grid, clues } = parse(readFileSync(process.argv[1]), { filename: process.argv[1] });
		process.stdout.write([title, ...grid.cells.map(row => row.map(cell => cell.isBlack ? "#" : cell.solution).join("")),
			...[...clues.across, ...clues.down].map(clue => clue.text)].join("\n"));`
	// That reader takes the clues of a .puz to be all across and then all down, and the format has them by number.
	inThePuz = `import puz from "@confuzzle/puz-crossword"; import { readFileSync } from "node:fs";
		const { title, solution, width, parsedClues } = puz.PuzCrossword.from(readFileSync(process.argv[1]));
		process.stdout.write([title, ...solution.replaceAll(".", "#").match(new RegExp(".".repeat(width), "g")),
			...parsedClues.sort((a, b) => b.isAcross - a.isAcross).map(clue => clue.text)].join("\n"));`
)

func TestAnotherReaderOpensWhatIsSaved(t *testing.T) {
	if _, err := exec.LookPath("npm"); err != nil {
		t.Skip("npm is not on PATH")
	}
	folder := t.TempDir()
	run(t, folder, "npm", "install", "--prefix", ".", "--no-audit", "@xwordly/xword-parser@1.0.5", "@confuzzle/puz-crossword@1.2.3")
	scenarios(t)("a grid that is wider than high", "#.....\n......\nLETTER\n.....#", func(p page, _ editor, _ string) {
		p.step("fill", click("#fill"), until(`count(".pencil") == 16`), click("#title"), press("Salt & pepper"), click("#slots button"), click("#clue"))
		for i := range 10 {
			p.step("clue", chromedp.KeyEvent(fmt.Sprintf(`Clue %d: "café" & more`, i)), press(kb.Enter))
		}
		p.step("all are there", saved(`slots.every(slot => slot.Clue.endsWith("more"))`))
		want := p.text(onThePage)
		if strings.Count(want, "\n") != 14 {
			p.Fatalf("the page has %q", want)
		}
		for format, script := range map[string]string{"puz": inThePuz, "ipuz": inTheFile, "jpz": inTheFile, "xd": inTheFile} {
			path := p.download(format)
			if format == "jpz" { // the reader takes the XML, and not the zip around it
				path = unzip(p.T, path)
			}
			got := run(p.T, folder, "node", "--input-type=module", "-e", script, path)
			if format == "ipuz" || format == "jpz" { // the reader leaves their entities as they are
				got = html.UnescapeString(got)
			}
			if got != want {
				p.Errorf("the %s has\n%s\nand not\n%s", format, got, want)
			}
		}
	})
}

func unzip(t *testing.T, path string) string {
	archive, err := zip.OpenReader(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = archive.Close() }()
	if err := os.CopyFS(path+".d", archive); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(path+".d", archive.File[0].Name)
}
