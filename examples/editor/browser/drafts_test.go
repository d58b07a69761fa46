package browser

import (
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const square = "CAT\nAGO\nBEE"

func clue(text string) action {
	return all(click("#slots button"), click("#clue"), press(text), saved(`slots[0].Clue == "`+text+`"`))
}

func newPuzzle(size string) action {
	return all(set("#size", size), click("#new"), until(`count(".forced") == `+size+`**2`))
}

func addList(path string) action {
	return all(chromedp.SetUploadFiles(chromedp.CSS("#add-list-file"), []string{path}), status(`^The list has`))
}

func resume(title string) action {
	return all(click("#list-drafts"), until(`$("#drafts-dialog").open`),
		until(`([...document.querySelectorAll("#drafts button")].find(b => b.textContent.includes("`+title+`")).id = "wanted")`),
		click("#wanted"), until(`$("#title").value == "`+title+`"`))
}

func content(t *testing.T, path string) string {
	file, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(file)
}

func TestNoWorkIsLostOrMisplaced(t *testing.T) {
	scenario := scenarios(t)
	scenario("each tab keeps its own puzzle", square, func(first page, e editor, _ string) {
		second := first.newTab(e.url)
		second.step("open another", upload(file(second.T, mini)), until(`count(".cell") == 25`), clue("Of the second"))
		first.step("write a clue", toFront(), clue("Of the first"))
		if saved := content(first.T, first.download("xd")); !strings.Contains(saved, "Of the first ~ CAT") || strings.Contains(saved, "WORDS") {
			first.Errorf("the first tab has saved %q", saved)
		}
		second.step("reload", toFront(), chromedp.Reload(), until(`count(".cell") == 25 && $("#clues input").value == "Of the second"`))
	})
	scenario("undo stays within a puzzle, and covers clues", square, func(p page, e editor, drafts string) {
		tooOften := func(cells string) action {
			return all(click("#cell-0-0"), press("zzzz", control), status(`nothing to undo`), until(`count(".cell") == `+cells))
		}
		p.step("a clue", click("#title"), press("Pets"), clue("Pet"), click("#undo"), until(`$("#clue").value == "" && $("#title").value == "Pets"`),
			click("#redo"), until(`$("#clue").value == "Pet"`))
		p.step("after New", newPuzzle("4"), press("a"), tooOften("16"), click("#redo"), until(`$("#cell-0-0:not(.forced)")`))
		p.step("after Open", upload(file(p.T, mini)), until(`count(".cell") == 25`), tooOften("25"))
		p.step("after From themes", set("#size", "5"), click("#from-themes"), until(`$("#themes-dialog").open`), click("#construct"),
			status(`^Constructed`), tooOften("25"), until(`count(".pencil") > 15`))
		e.again(p.T, drafts)
		p.step("after a restart", click("#redo"), status(`nothing to redo`), tooOften("25"), until(`count(".pencil") > 15`))
		p.step("the first again", resume("Pets"), until(`$("#clue").value == "Pet" && count("#drafts li") == 4`))
		p.step("the list", click("#list-drafts"))
		p.screenshot("drafts.png")
	})
	scenario("a puzzle on the screen can be printed and saved", square, func(p page, e editor, drafts string) {
		const warns = `!window.dispatchEvent(new Event("beforeunload", {cancelable: true}))`
		p.step("a clue", clue("Pet"), until(`!(`+warns+`)`))
		e.stop()
		p.step("unsent text", press("s"), until(warns))
		if err := os.RemoveAll(drafts); err != nil {
			p.Fatal(err)
		}
		e = e.again(p.T, drafts)
		if saved := content(p.T, p.download("xd")); !strings.Contains(saved, "Pets ~ CAT") {
			p.Errorf("it has saved %q", saved)
		}
		e.again(p.T, drafts)
		p.step("print", sheet(), until(`document.body.textContent.includes("Pets")`))
	})
	scenario("lists, extras and bans outlast a restart", square, func(p page, e editor, drafts string) {
		const xd = "Title: Extras\nEditor: The desk\n\n\nCAT\nAGO\nBEE\n\n\nA1. Pet ~ CAT\n"
		p.step("a list", addList(file(p.T, "zzyzx;90\ncatch 22;50")), click("#show-words"), until(`/usual.*file.txt/.test($("#lists").textContent)`))
		p.step("a ban", upload(file(p.T, xd)), status(`^Opened`), click("#word"), set("#word", "oreo"), click("#ban"), until(`count("#own-words li") == 1`))
		p.screenshot("words.png")
		p.step("take it back elsewhere", newPuzzle("4"), click("#own-words button"), until(`count("#own-words li") == 0`))
		e.again(p.T, drafts)
		p.step("a new puzzle", newPuzzle("5"), press("zzy"), until(`/usual.*file.txt/.test($("#lists").textContent) && $("#slots .note").textContent == "1 fit"`))
		p.step("the older draft", resume("Extras"), until(`count("#own-words li") == 0`))
		if saved := content(p.T, p.download("xd")); !strings.Contains(saved, "Editor: The desk") {
			p.Errorf("it has saved %q", saved)
		}
		p.step("enumerations", upload(file(p.T, "ICECREAM\n.#.#.#.#\n.#.#.#.#")), until(`$("#enumeration").value == "3,5"`))
	})
}

func TestNothingIsRefusedOrMisreported(t *testing.T) {
	scenario, themed := scenarios(t), content(t, themedGrid)
	scenario("a cell may have a digit", mini, func(p page, _ editor, _ string) {
		p.step("open", upload(file(p.T, "CATCH22\n...####\n...####")), until(`$("#cell-0-6").textContent == "2"`), click("#fill"), until(`count(".pencil") == 6`))
	})
	scenario("From themes ends in a puzzle, whatever is typed meanwhile", mini, func(p page, _ editor, _ string) {
		p.step("credits", click("#author"), press("Sator"), click("#title"), press("Catch"))
		p.step("construct", click("#from-themes"), until(`$("#themes-dialog").open`), press("CATCH 22"), click("#construct"), status(`best so far`),
			click("#title"), press(" phrase"), status(`^Constructed`),
			until(`$("#slots").textContent.includes("CATCH22") && $("#title").value == "Catch phrase" && $("#author").value == "Sator"`))
	})
	scenario("From themes takes a subject", mini, func(p page, _ editor, _ string) {
		p.step("construct", set("#size", "7"), click("#from-themes"), until(`$("#themes-dialog").open`),
			set("#subject", "otter: River swimmer\nbadger: Sett dweller\nhare: Fast runner\nstoat: Ermine in summer"))
		p.screenshot("themes.png")
		p.step("wait", click("#construct"), status(`^Constructed`), saved(`slots.some(s => /(swimmer|dweller|runner|summer)$/.test(s.Clue))`))
	})
	scenario("tools keep to the selection", themed, func(p page, _ editor, _ string) {
		const lower = `[...document.querySelectorAll(".row")].slice(5).map(row => row.textContent).join()`
		top := all(click("#cell-0-1"), click("#cell-0-0"), press(strings.Repeat(kb.ArrowDown, 4)+strings.Repeat(kb.ArrowRight, 14), shift))
		p.step("fill", click("#fill"), status(`^Filled`))
		before := p.text(lower)
		p.step("improve", top, click("#improve"), status(`^(Improved|Nothing)`), until(lower+` == "`+before+`"`))
		p.step("mend", click("#cell-14-14"), press("q"), until(`$("#cell-14-13.broken")`), top, click("#mend"), status(`^No pencil is broken`),
			until(`$("#cell-14-13.broken")`))
		p.step("new", newPuzzle("5"), until(`count(".selected") == 5`))
	})
	scenario("an alternative outlasts a circle", mini, func(p page, _ editor, _ string) {
		p.step("list", click("#fill"), until(`count(".pencil") == 18`), click("#slots button"), until(`count(".alternative") > 5`),
			press("*"), until(`$(".circled")`))
		before := p.text(`document.querySelector("#pattern").textContent`)
		p.step("take one", click(".alternative"), until(`$("#pattern").textContent != "`+before+`" && $(".circled") && !$("#status.error")`))
	})
	scenario("a repair asks for a word, and the keys reach it", "...Q\n.###\n.###", func(p page, _ editor, _ string) {
		const asking = `[...document.querySelectorAll("#offers .repair")].findIndex(b => /not in the list|unlisted/.test(b.textContent))`
		p.step("no fill", press("xq"), click("#fill"), until(asking+` >= 0`))
		tabs := len(p.text(`"x".repeat(1 + ` + asking + `)`))
		p.step("take it", press(strings.Repeat("\t", tabs)+kb.Enter), status(`^Type a word of your own in 1 Across`),
			until(`$("#cell-0-2.forced") && !$("#status.error")`))
		p.step("nonsense is marked", click("#cell-0-2"), press("z"), until(`$("#cell-0-2.unknown") && /XQZQ.*no listed word/.test($("#findings").textContent)`))
	})
	scenario("enumerations and clues are checked", "ICECREAMS\nN#A#U#L#E\nK#R#G#E#A", func(p page, _ editor, _ string) {
		lengths := func(text string) action {
			return all(click("#enumeration"), press("a", control), press(text), saved(`slots[0].Enumeration == "`+text+`"`))
		}
		p.step("write", clue("Cones"), lengths("4,5"))
		p.step("reopen", upload(p.download("puz")), status(`^Opened`), lengths("3,3"), until(`/3,3/.test($("#findings").textContent)`), lengths("5,4"))
		p.step("one space", click("#clue"), press(kb.Enter+" "+kb.Enter+"x"), saved(`slots[2].Clue == "x"`),
			until(`$("#show-clues").textContent.includes("4 to do")`))
		p.step("print", sheet(), until(`/Cones \(5,4\)/.test(document.body.textContent) && !document.body.textContent.includes("4,5")`))
	})
}
