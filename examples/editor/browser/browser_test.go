package browser

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	cdpage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

type action = chromedp.Action[chromedp.Void]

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
			// A page that is being left may fail to answer.
			if holds, _ := chromedp.Evaluate[bool](script)(ctx, target); holds || ctx.Err() != nil {
				return ctx.Err()
			}
		}
	})
}

func all(actions ...action) action {
	return chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		for i, a := range actions {
			if _, err := a(ctx, target); err != nil {
				return fmt.Errorf("part %d: %w", i+1, err)
			}
		}
		return nil
	})
}

func toFront() action {
	return chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		_, err := cdp.Call(ctx, target, cdpage.BringToFront, cdp.Empty{})
		return err
	})
}

// A page is a tab that a test works in.
type page struct {
	*testing.T
	ctx context.Context
}

func (p page) step(name string, actions ...action) {
	p.Helper()
	for i, a := range actions {
		limited, cancel := context.WithTimeout(p.ctx, 30*time.Second)
		err := chromedp.Do(limited, a)
		cancel()
		if err != nil {
			shown := p.text(`document.querySelector("#status")?.textContent + document.body.innerText.slice(0, 600)`)
			p.Fatalf("%s, action %d: %v; the page: %q", name, i+1, err, shown)
		}
	}
}

func (p page) text(script string) string {
	limited, cancel := context.WithTimeout(p.ctx, 10*time.Second)
	defer cancel()
	value, _ := chromedp.Run(limited, chromedp.Evaluate[string](script))
	return value
}

// keep saves a file for a person to look at, if SATOR_PICTURES names a folder.
func (p page) keep(name string, content func() ([]byte, error)) {
	folder := os.Getenv("SATOR_PICTURES")
	if folder == "" {
		return
	}
	data, err := content()
	if err := errors.Join(err, os.WriteFile(filepath.Join(folder, name), data, 0o600)); err != nil {
		p.Fatal(err)
	}
}

func (p page) screenshot(name string) {
	p.keep(name, func() ([]byte, error) {
		time.Sleep(time.Second)
		return chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
	})
}

// press types as a keyboard does. chromedp.KeyEvent sends each character apart from its key,
// so it arrives even where the page has cancelled the key, perhaps in a dialog that the key opened.
func press(keys string, options ...chromedp.KeyOption) action {
	return chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		for _, key := range keys {
			events := kb.Encode(key)
			down, up := events[0], events[len(events)-1]
			for _, option := range options {
				option(down)
				option(up)
			}
			if down.Modifiers&int64(chromedp.ModifierCtrl) == 0 {
				down.Text = events[1].Text
			}
			for _, event := range []*input.DispatchKeyEventParams{down, up} {
				if _, err := cdp.Call(ctx, target, input.DispatchKeyEvent, *event); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

// click goes to a place rather than to a node, since the page redraws often.
func click(selector string) action {
	return chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		script := `(e => (e.scrollIntoView({block: "nearest"}), (r => [r.x + r.width/2, r.y + r.height/2])(e.getBoundingClientRect())))(document.querySelector("` + selector + `"))`
		at, err := chromedp.Evaluate[[2]float64](script)(ctx, target)
		if err != nil {
			return err
		}
		event := input.DispatchMouseEventParams{Type: chromedp.MousePressed, X: at[0], Y: at[1], Button: input.MouseButtonLeft, ClickCount: 1}
		if _, err := cdp.Call(ctx, target, input.DispatchMouseEvent, event); err != nil {
			return err
		}
		time.Sleep(80 * time.Millisecond) // as a person holds the button
		event.Type = chromedp.MouseReleased
		_, err = cdp.Call(ctx, target, input.DispatchMouseEvent, event)
		return err
	})
}

// run runs a program in a folder, and returns what it has printed.
func run(t *testing.T, folder, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir = folder
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, out)
	}
	return string(out)
}
