package browser

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func file(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "file.txt")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func slowDown(rate float64) action {
	return chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		_, err := cdp.Call(ctx, target, emulation.SetCPUThrottlingRate, emulation.SetCPUThrottlingRateParams{Rate: rate})
		return err
	})
}

func status(pattern string) action { return until(`/` + pattern + `/.test($("#status").textContent)`) }

// saved waits for a condition on the slots as the server has them.
func saved(condition string) action {
	return until(`(fetch("/drafts/" + location.hash.slice(1) + "/state", {method: "POST", body: "{}"})
		.then(r => r.json()).then(v => window.slots = v.Slots), ` + condition + `)`)
}

func set(selector, value string) action {
	return until(fmt.Sprintf(`($(%q).value = %q, true)`, selector, value))
}

const mini = "#....\n.....\nWORDS\n.....\n....#"

// scenarios returns a function that starts an editor on a grid, and runs a test on its page in a new tab.
func scenarios(t *testing.T) func(name, grid string, test func(p page, e editor, drafts string)) {
	first, program := page{t, startBrowser(t)}, buildEditor(t)
	return func(name, grid string, test func(p page, e editor, drafts string)) {
		t.Run(name, func(t *testing.T) {
			drafts := t.TempDir()
			e := startEditor(t, program, drafts, "-polish", "0", file(t, grid))
			test(page{t, first.ctx}.newTab(e.url), e, drafts)
		})
	}
}

func (p page) newTab(url string) page {
	ctx, cancel := chromedp.NewContext(p.ctx)
	p.Cleanup(cancel)
	if err := chromedp.Do(ctx); err != nil {
		p.Fatal(err)
	}
	tab := page{p.T, ctx}
	tab.step("load", chromedp.Navigate(url), until(`count(".cell") > 0`))
	return tab
}

// sheet goes to the page that Print opens.
func sheet() action {
	return all(until(`window.open = (url) => (setTimeout(() => { location = url }, 100), new EventTarget())`), click("#print"),
		until(`location.pathname.endsWith("print")`))
}

func TestAsAConstructorWorks(t *testing.T) {
	scenario := scenarios(t)
	themed, _ := os.ReadFile(themedGrid)

	scenario("fast clues land on their own entries", string(themed), func(p page, _ editor, _ string) {
		p.step("type", click("#slots button"), click("#clue"), slowDown(4), press("First clue"+kb.Enter+"Second"), slowDown(1),
			saved(`slots[1].Clue.length >= 6 || slots[0].Clue.length > 10`))
		if got := p.text(`slots[0].Clue + "|" + slots[1].Clue`); got != "First clue|Second" {
			p.Errorf("the clues are %q", got)
		}
	})
	scenario("the page outlives the server", mini, func(p page, e editor, drafts string) {
		p.step("fill", click("#fill"), until(`count(".pencil") == 18`), click("#slots button"), click("#clue"))
		e.stop()
		p.step("type meanwhile", press("Kept"))
		e.again(p.T, drafts)
		p.step("go on", press("!"), saved(`slots.length == 10 && slots[0].Clue == "Kept!"`), until(`count(".pencil") == 18`))
		if files, _ := os.ReadDir(drafts); len(files) != 1 {
			p.Errorf("the drafts are %v", files)
		}
	})
	scenario("repairs move nothing", "QQ..\n....\n....\n....", func(p page, _ editor, _ string) {
		const top = `String(document.querySelector("#fill").getBoundingClientRect().top)`
		before := p.text(top)
		p.step("fill", click("#fill"), until(`$("#offers .repair")`))
		if after := p.text(top); after != before {
			p.Errorf("the toolbar has moved from %s to %s", before, after)
		}
	})
	scenario("a clue is marked when its word changes", mini, func(p page, _ editor, _ string) {
		p.step("save too early", click("#save"), status(`Empty cells: 18.*Missing clues: 10`))
		p.step("clue", click("#fill"), until(`count(".pencil") == 18`), click("#slots button"), click("#clue"), press("A clue"),
			saved(`slots[0].Clue == "A clue"`), click("#reject"), until(`!$("#outdated").hidden`),
			click("#save"), status(`written for another word: 1 Across`))
		p.step("keep it", click("#keep-clue"), until(`$("#outdated").hidden && $("#show-clues").textContent.includes("9 to do")`))
	})
	scenario("tools heed gaps, ink and the selection", mini, func(p page, _ editor, _ string) {
		p.step("fill", click("#fill"), until(`count(".pencil") == 18`))
		const bottom = `document.querySelector(".row:last-child").textContent`
		before := p.text(bottom)
		for _, tool := range []string{"#mend", "#fill"} {
			p.step("delete two, and "+tool, click("#cell-0-3"), press(kb.ArrowRight, shift), press(kb.Delete),
				until(`count(".pencil") == 16`), click("#cell-4-0"), click(tool), until(`count(".pencil") == 18`))
		}
		if after := p.text(bottom); after != before {
			p.Errorf("the last row has changed from %s to %s", before, after)
		}
		p.step("circle and erase", click("#cell-3-0"), press(kb.ArrowRight+kb.ArrowDown, shift), press("*"),
			until(`count(".circled") == 4`), click("#erase"), until(`count(".pencil") == 14`), click("#undo"))
		p.step("break a crossing", click("#cell-1-2"), press("q"), until(`$("#cell-4-2.broken")`), click("#undo"))
		p.step("reject ink", click("#slots li:nth-child(3) button"), until(`$("#pattern").textContent == "WORDS"`), click("#reject"),
			until(`$("#reject-dialog").open`), click("#keep-entry"), saved(`slots[2].Pattern == "WORDS"`))
	})
	scenario("a list is stored once", mini, func(p page, _ editor, drafts string) {
		p.step("add", chromedp.SetUploadFiles(chromedp.CSS("#add-list-file"), []string{file(p.T, "zzyzx;90")}), status(`The list has`))
		for _, size := range []string{"5", "7"} {
			p.step("new", set("#size", size), click("#new"), until(`count(".block") == 0 && count(".row") == `+size), press("a"), until(`$("#cell-0-1.cursor")`))
		}
		if lists, _ := os.ReadDir(filepath.Join(drafts, "lists")); len(lists) != 1 {
			p.Errorf("the stored lists are %v", lists)
		}
	})
	scenario("messages are in the user's terms", mini, func(p page, _ editor, _ string) {
		p.step("a huge score", click("#word"), set("#word", "cat"), set("#score", "1e30"), press(kb.Enter), status(`^the score must be a whole number`))
		p.step("lengths", set("#size", "11"), click("#from-themes"), until(`$("#themes-dialog").open`), press("TREASURE\rSEASIDE"),
			click("#construct"), status(`8 and 7 letters .* without symmetry`))
	})
	scenario("bans and the least score outlive a puzzle", mini, func(p page, _ editor, _ string) {
		p.step("ban", click("#fill"), until(`count(".pencil") == 18`), click("#slots button"), click("#reject"), status(`^Rejected`),
			click("#show-words"), click("#least"), press("50"+kb.Enter), until(`/ 1\d\d,\d+ in the list/.test($("#counts").textContent)`))
		p.step("new", set("#size", "5x6"), click("#new"), until(`count(".cell") == 30 && count("#own-words li") == 1 && $("#least").value == "50"`),
			until(`/^About/.test($("#estimate").textContent) && /%$/.test($("#candidates .note").textContent)`))
		p.step("a ban stays below the least score", click("#least"), set("#least", "101"), press(kb.Enter),
			until(`/ 0 in the list/.test($("#counts").textContent) && count("#own-words li") == 1`))
		p.step("take it back", click("#own-words button"), until(`count("#own-words li") == 0`))
	})
	for style, themes := range map[string]string{"American": "SPRING ROLLS\rSUMMERS\rWINTER MELON", "British": "SEA LIONS\rPENGUINS"} {
		scenario("from nothing to a fully clued "+style+" puzzle", mini, func(p page, _ editor, _ string) {
			p.step("construct, and stop", set("#style", style), click("#from-themes"), until(`$("#themes-dialog").open`), press(themes),
				click("#construct"), status(`best so far`), press(kb.Escape), status(`^(Stopped|Constructed)`), until(`count(".pencil") > 100`))
			p.step("some clues", click("#show-clues"), click("#clues input"), press("The first clue\rAnother\r"), saved(`slots[1].Clue == "Another"`))
			p.screenshot(style + ".png")
			rest := strings.Repeat("x\r", len(p.text(`"x".repeat(slots.length - 2)`)))
			p.step("the rest", press(rest), until(`$("#show-clues").textContent == "Clues ✓"`), set("#format", "ipuz"), click("#save"), status(`^Saved\.$`))
			p.step("print", click("#with-solution"), sheet(), until(`count("svg") == 1`),
				until(fmt.Sprintf(`document.body.textContent.includes("(3,5)") == %t`, style == "British")))
		})
	}
	scenario("the tight part is shaded", "........\n........\n........\n#####...\n#####...", func(p page, _ editor, _ string) {
		p.step("type", press("jo"), until(`count(".tight") > 0`), click("#cell-2-0"), until(`count("#candidates .verified, #candidates .refuted") > 0`))
		p.screenshot("estimate.png")
	})
}
