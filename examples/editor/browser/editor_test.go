package browser

import (
	"bufio"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	cdpage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const themedGrid = "../../crossfill/grids/themed.txt"

var shift, control = chromedp.KeyModifiers(chromedp.ModifierShift), chromedp.KeyModifiers(chromedp.ModifierCtrl)

type editor struct {
	*exec.Cmd
	url string
}

func buildEditor(t *testing.T) (program string) {
	program = filepath.Join(t.TempDir(), "editor")
	run(t, "..", "go", "build", "-o", program, ".")
	return program
}

func startEditor(t *testing.T, program, drafts string, args ...string) editor {
	cmd := exec.CommandContext(t.Context(), program, append([]string{"-port", "0", "-drafts", drafts}, args...)...)
	out, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Wait() })
	line, _ := bufio.NewReader(out).ReadString('\n')
	return editor{cmd, strings.TrimSpace(line)}
}

func (e editor) stop() {
	_ = e.Process.Kill()
	_ = e.Wait()
}

// again starts the editor anew at the same address.
func (e editor) again(t *testing.T, drafts string) editor {
	e.stop()
	address, _ := url.Parse(e.url)
	return startEditor(t, e.Path, drafts, "-polish", "0", "-port", address.Port())
}

// download saves the puzzle in a format, and returns the file's path.
func (p page) download(format string) string {
	folder := p.TempDir()
	allow := browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder}
	if _, err := chromedp.CallBrowser(p.ctx, browser.SetDownloadBehavior, allow); err != nil {
		p.Fatal(err)
	}
	p.step("save", set("#format", format), click("#save"))
	for ; p.ctx.Err() == nil; time.Sleep(20 * time.Millisecond) {
		if paths, _ := filepath.Glob(filepath.Join(folder, "*."+format)); paths != nil {
			return paths[0]
		}
	}
	p.Fatal("nothing was saved")
	return ""
}

func upload(path string) action {
	return chromedp.SetUploadFiles(chromedp.CSS("#open-file"), []string{path})
}

func TestFromThemesToPrint(t *testing.T) {
	p, program, drafts := page{t, startBrowser(t)}, buildEditor(t), t.TempDir()
	e := startEditor(t, program, drafts)
	const markup, entries = "<script>alert(1)</script> ]]> <img src=x> & Co", `[...document.querySelectorAll("#slots button")].map(b => b.innerText).join()`

	p.step("construct", chromedp.Navigate(e.url), until(`count(".cell") == 225`), click("#from-themes"), until(`$("#themes-dialog").open`),
		press("SPRING ROLLS\rSUMMERS\rWINTER MELON"), click("#construct"),
		until(`$("#status").textContent.startsWith("Constructed") && count(".pencil") > 140 && $("#slots").textContent.includes("WINTERMELON")`))
	p.step("name it", chromedp.SendKeys(chromedp.CSS("#title"), "Seasoning"), chromedp.SendKeys(chromedp.CSS("#author"), "Sator"),
		click("#slots button"), until(`$("#slots button").classList.contains("current")`))
	rejected := p.text(`document.querySelector("#pattern").textContent`)
	p.step("reject", click("#reject"), until(`$("#status").textContent.startsWith("Rejected") && $("#pattern").textContent != "`+rejected+`"`),
		until(`count(".alternative") > 3`))
	p.screenshot("editor.png")
	alternative := p.text(`document.querySelector(".alternative .word").textContent`)
	p.step("take an alternative", click(".alternative"), until(`$("#pattern").textContent == "`+alternative+`"`),
		click("#improve"), until(`/^(Improved|Nothing)/.test($("#status").textContent) && $("#pattern").textContent == "`+alternative+`"`))
	p.step("write clues", click("#clue"), press(markup+kb.Enter), until(`$("#clue").value == ""`), press("The second clue"),
		click("#slots button"), until(`$("#clue").value == "`+markup+`"`))
	before := p.text(entries)

	e.stop()
	e = startEditor(t, program, drafts)
	p.step("restart", chromedp.Navigate(e.url), until(`$(".resume").textContent.includes("Seasoning")`))
	p.screenshot("resume.png")
	p.step("resume", click(".resume"), until(`count(".pencil") > 130`), click("#slots button"), until(`$("#clue").value == "`+markup+`" && count("img") == 0`))
	if after := p.text(entries); after != before {
		t.Fatalf("the entries were %q, and are %q", before, after)
	}

	for _, format := range []string{"puz", "jpz"} {
		path := p.download(format)
		p.step("open "+format, click("#new"), until(`count(".block") == 0`), upload(path), until(`count(".block") > 20 && count(".forced") == 0`),
			click("#slots button"), until(`$("#clue").value == "`+markup+`"`))
	}

	p.step("the sheet", sheet(), until(`$("section span").textContent == "`+markup+`" && count("img, script") == 0`))
	pdf, err := chromedp.Call(p.ctx, cdpage.PrintToPDF, cdpage.PrintToPDFParams{})
	if err != nil {
		t.Fatal(err)
	}
	p.keep("sheet.pdf", func() ([]byte, error) { return pdf.Data, nil })
	if pages := regexp.MustCompile(`/Type\s*/Page\b`).FindAll(pdf.Data, -1); len(pages) != 1 {
		t.Fatalf("the sheet has %d pages", len(pages))
	}
}

func TestEditing(t *testing.T) {
	p, folder := page{t, startBrowser(t)}, t.TempDir()
	e := startEditor(t, buildEditor(t), t.TempDir(), themedGrid)
	p.step("load", chromedp.Navigate(e.url), until(`count(".cell") == 225 && count("#candidates .verified") > 0`))
	p.step("fill a region", press(kb.ArrowDown+kb.ArrowRight+kb.ArrowRight, shift), press(kb.Enter, control),
		until(`$("#status").textContent.startsWith("Filled") && !$("#cell-1-2.forced") && $("#cell-14-14.forced")`))
	p.step("undo", press("z", control), until(`$("#cell-1-2.forced")`))
	p.step("type", click("#new"), until(`count(".block") == 0`), click("#cell-0-1"), press("qx"), until(`$("#cell-0-2").textContent == "X"`))
	p.step("explain", click("#fill"), until(`count(".unfillable") == 15 && $("#cell-0-2.blamed")`))
	p.step("stop the repairs", press(kb.Escape))
	p.step("block", press(kb.Backspace+kb.Backspace+kb.ArrowLeft+"."), until(`$("#cell-14-14.block") && count(".cell:not(.forced)") == 2`))
	p.step("back to the first puzzle", click("#list-drafts"), until(`$("#drafts-dialog").open`), click("#drafts li:last-child button"),
		until(`count(".block") > 20`))
	p.step("choose a word", click("#cell-14-14"), until(`$("#cell-14-14.cursor") && $("#candidates .verified")`),
		press("\t\t\t\t\t\t"+kb.Enter), until(`!$("#cell-14-14.forced")`),
		press("z", control), until(`$("#cell-14-14.forced")`))
	p.step("marks", click("#cell-0-0"), press("*|"), until(`$("#cell-0-0.circled.bar-right") && count("#findings li") > 0`),
		press("|("), until(`$("#rebus-dialog").open`), press("sun"+kb.Enter), until(`$("#cell-0-0.rebus")`),
		press("z", control), until(`!$(".rebus")`), press("y", control), until(`$(".rebus")`), press("z", control))
	p.step("fill all", press(kb.Enter, control), until(`count(".forced") == 0`))
	themed, _ := os.ReadFile(themedGrid)
	bad, open, stuck := filepath.Join(folder, "bad.txt"), filepath.Join(folder, "open.txt"), filepath.Join(folder, "stuck.txt")
	for path, content := range map[string]string{stuck: "QUARTZ" + string(themed[6:]), bad: "..\n.", open: strings.Repeat("........\n", 8)} {
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	p.step("bad upload", upload(bad), until(`$("#status.error").textContent.includes("line 2") && count(".forced") == 0`))
	p.step("repair", upload(stuck), until(`count(".cell") == 225 && count(".forced") > 0`), click("#fill"),
		until(`([...document.querySelectorAll("#offers .repair")].find(b => !/not in the list|unlisted/.test(b.textContent)).id = "wanted")`))
	p.screenshot("repairs.png")
	p.step("take a repair", click("#wanted"), until(`count(".forced") == 0`))
	p.step("stop", upload(open), until(`count(".cell") == 64`), click("#fill"), until(`!$("#stop").disabled`), press(kb.Escape),
		until(`$("#status").textContent == "Stopped."`))
}
