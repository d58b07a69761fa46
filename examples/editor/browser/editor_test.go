package browser

import (
	"bufio"
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

type action = chromedp.Action[chromedp.Void]

func startEditor(t *testing.T) (url string) {
	program := filepath.Join(t.TempDir(), "editor")
	build := exec.Command("go", "build", "-o", program, ".")
	if build.Dir, build.Stderr = "..", os.Stderr; build.Run() != nil {
		t.Fatal("cannot build the editor")
	}
	editor := exec.CommandContext(t.Context(), program, "-port", "0", "../../crossfill/grids/themed.txt")
	out, _ := editor.StdoutPipe()
	if err := editor.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = editor.Wait() })
	url, _ = bufio.NewReader(out).ReadString('\n')
	return strings.TrimSpace(url)
}

func startBrowser(t *testing.T) context.Context {
	path, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on PATH")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WindowSize(1280, 900),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, cancel := context.WithTimeout(context.Background(), 4*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	if err := chromedp.Do(ctx); err != nil { // the first call starts the browser, which lives as long as its context
		t.Fatal(err)
	}
	return ctx
}

// until waits for a condition in the page, where $ finds an element and count counts them.
func until(condition string) action {
	script := "(($, count) => { try { return !!(" + condition + ") } catch { return false } })" +
		"(s => document.querySelector(s), s => document.querySelectorAll(s).length)"
	return chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		for ; ; time.Sleep(20 * time.Millisecond) {
			if holds, err := chromedp.Evaluate[bool](script)(ctx, target); holds || err != nil {
				return err
			}
		}
	})
}

func TestEditor(t *testing.T) {
	ctx, url, folder := startBrowser(t), startEditor(t), t.TempDir()
	step := func(name string, actions ...action) {
		for i, a := range actions {
			limited, cancel := context.WithTimeout(ctx, 20*time.Second)
			err := chromedp.Do(limited, a)
			if cancel(); err != nil {
				page, _ := chromedp.Run(ctx, chromedp.Evaluate[string](`document.activeElement.outerHTML.slice(0, 80) + document.body.innerText.slice(0, 600)`))
				t.Fatalf("%s, action %d: %v; the page: %q", name, i+1, err, page)
			}
		}
	}
	// The page redraws its cells often, so a click goes to a place rather than to a node.
	click := func(selector string) action {
		return chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
			at, err := chromedp.Evaluate[[2]float64](`(r => [r.x + r.width/2, r.y + r.height/2])(document.querySelector("`+selector+`").getBoundingClientRect())`)(ctx, target)
			if err == nil {
				_, err = chromedp.MouseClickXY(at[0], at[1])(ctx, target)
			}
			return err
		})
	}
	upload := func(path string) action {
		return chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{path})
	}
	shift, control := chromedp.KeyModifiers(chromedp.ModifierShift), chromedp.KeyModifiers(chromedp.ModifierCtrl)
	const markup = "<img src=x> & Co"

	step("load", chromedp.Navigate(url), until(`count(".cell") == 225 && count("#candidates .verified") > 0`))
	step("fill a region", chromedp.KeyEvent(kb.ArrowDown+kb.ArrowRight+kb.ArrowRight, shift), chromedp.KeyEvent(kb.Enter, control),
		until(`$("#status").textContent == "Filled." && !$("#cell-1-2.forced") && $("#cell-14-14.forced")`))
	if path := os.Getenv("SATOR_SCREENSHOT"); path != "" {
		step("screenshot", chromedp.SendKeys(chromedp.CSS("#title"), "Plain Speaking\t"), click("#cell-0-7"),
			until(`count("#candidates .verified") > 5`), chromedp.Sleep(time.Second))
		picture, err := chromedp.Run(ctx, chromedp.CaptureScreenshot())
		if err := errors.Join(err, os.WriteFile(path, picture, 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	step("undo", chromedp.KeyEvent("z", control), until(`$("#cell-1-2.forced")`))
	step("type", click("#new"), until(`count(".block") == 0`), click("#cell-0-1"), chromedp.KeyEvent("qx"), until(`$("#cell-0-2").textContent == "X"`))
	step("explain", click("#fill"), until(`count(".unfillable") == 15 && $("#cell-0-2.blamed")`))
	step("block", chromedp.KeyEvent(kb.Backspace+kb.Backspace+kb.ArrowLeft+"."), until(`$("#cell-14-14.block") && count(".cell:not(.forced)") == 2`))
	step("back to the first puzzle", chromedp.KeyEvent("zzzzzz", control), until(`count(".block") > 20`))
	step("choose a word", click("#cell-14-14"), until(`$("#cell-14-14.cursor") && $("#candidates .verified")`),
		chromedp.KeyEvent("\t\t"+kb.Enter), until(`!$("#cell-14-14.forced")`),
		chromedp.KeyEvent("z", control), until(`$("#cell-14-14.forced")`))
	step("fill all", chromedp.KeyEvent(kb.Enter, control), until(`count(".forced") == 0`))
	step("text stays text", chromedp.SendKeys(chromedp.CSS("#clue"), markup+kb.Enter), click("#cell-14-13"), until(`$("#cell-14-13.cursor")`),
		chromedp.Reload(), until(`count(".cell") == 225 && count(".forced") == 0`), click("#cell-14-14"),
		until(`$("#clue").value == "`+markup+`" && count("img") == 0`))

	downloads := browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder}
	if _, err := chromedp.CallBrowser(ctx, browser.SetDownloadBehavior, downloads); err != nil {
		t.Fatal(err)
	}
	step("save", click("#save-puz"), click("#save-ipuz"))
	var saved []string
	for ; len(saved) < 2 && ctx.Err() == nil; time.Sleep(20 * time.Millisecond) {
		saved, _ = filepath.Glob(filepath.Join(folder, "*puz"))
	}
	for _, path := range saved {
		step("open", click("#new"), until(`count(".block") == 0`), upload(path), until(`count(".block") > 20 && count(".forced") == 0`))
	}
	bad, open := filepath.Join(folder, "bad.txt"), filepath.Join(folder, "open.txt")
	for path, content := range map[string]string{bad: "..\n.", open: strings.Repeat("........\n", 8)} {
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	step("bad upload", upload(bad), until(`$("#status.error").textContent.includes("line 2") && count(".forced") == 0`))
	step("stop", upload(open), until(`count(".cell") == 64`), click("#fill"), until(`!$("#stop").disabled`), chromedp.KeyEvent(kb.Escape),
		until(`$("#status").textContent == "Stopped."`))
}
