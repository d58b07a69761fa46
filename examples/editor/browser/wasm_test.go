package browser

import (
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// TestThePackedModule logs its timings, and checks only answers.
func TestThePackedModule(t *testing.T) {
	if _, err := exec.LookPath("npm"); err != nil {
		t.Skip("npm is not on PATH")
	}
	folder := t.TempDir()
	run(t, "../../wasm", "npm", "pack", "--pack-destination", folder)
	packed, _ := filepath.Glob(filepath.Join(folder, "*.tgz"))
	if info, err := os.Stat(packed[0]); err != nil || info.Size() > 10_000_000 {
		t.Fatalf("the package is over 10 MB: %v", err)
	}
	checks, _ := os.ReadFile("../../wasm/check.js")
	gameChecks, _ := os.ReadFile("../../wasm/check-games.js")
	themed, _ := os.ReadFile(themedGrid)
	script := fmt.Sprintf(`import { load } from "sator"; import { check } from "./check.js"; import * as games from "sator/games";
		import { checkGames } from "./check-games.js"; await checkGames(games.load); const timings = JSON.stringify(await check(load, %q));`, themed)
	for name, content := range map[string]string{
		"package.json": `{"type": "module"}`, "check.js": string(checks), "check-games.js": string(gameChecks), "main.js": script + "console.log(timings);",
		"index.html": `<script type="importmap">{"imports": {"sator": "./node_modules/sator/sator.js", "sator/games": "./node_modules/sator/games.js"}}</script>` +
			`<script>onerror = (message) => { document.title = "failed: " + message }</script><script type="module">` + script + "document.title = timings;</script>",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	run(t, folder, "npm", "install", "--offline", "--no-audit", packed[0])
	t.Log("Node:", run(t, folder, "node", "main.js"))

	server := httptest.NewServer(http.FileServer(http.Dir(folder)))
	defer server.Close()
	p := page{t, startBrowser(t)}
	p.step("check", chromedp.Navigate(server.URL), until(`document.title`))
	timings := p.text(`document.title`)
	if timings[0] != '{' {
		t.Fatal(timings)
	}
	t.Log("Chromium:", timings)
	p.step("the small page", chromedp.Navigate(server.URL+"/node_modules/sator/"), until(`$("#fill").onclick`), click("#fill"),
		until(`/^#[A-Z]{4}\n[A-Z]{5}\nWORDS/.test($("#result").textContent)`))
	t.Run("bundlers", func(t *testing.T) { tryBundlers(page{t, p.ctx}, folder) })
}

// tryBundlers builds a page with the default settings of each, and runs it.
func tryBundlers(p page, folder string) {
	const script = `import { load } from "sator";
		load().then((sator) => sator.list(["cat"]).then((list) => sator.fill("...", { list })))
			.then((puzzle) => puzzle.text, String).then((text) => { document.title = text; });`
	_ = os.Mkdir(filepath.Join(folder, "src"), 0o700)
	for name, content := range map[string]string{
		"src/index.js": script, "index.html": `<script type="module" src="/src/index.js"></script>`,
		"webpack.html": `<script src="/dist/main.js"></script>`, "esbuild.html": `<script src="/bundle.js"></script>`,
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			p.Fatal(err)
		}
	}
	run(p.T, folder, "npm", "install", "--no-audit", "vite@8.4.5", "webpack@5.114.1", "webpack-cli@7.3.3", "esbuild@0.28.2")
	try := func(name, root, path string, header http.Header) {
		files := http.FileServer(http.Dir(filepath.Join(folder, root)))
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			maps.Copy(w.Header(), header)
			files.ServeHTTP(w, r)
		}))
		defer server.Close()
		p.step(name, chromedp.Navigate(server.URL+path), until(`document.title`))
		if title := p.text(`document.title`); title != "CAT" {
			p.Errorf("%s: %s", name, title)
		}
	}
	hasNotices := func(pattern string) {
		paths, _ := filepath.Glob(filepath.Join(folder, pattern))
		var bundle string
		for _, path := range paths {
			bundle += content(p.T, path)
		}
		for _, holder := range []string{"Kevin Atkinson", "Princeton University", "Carnegie Mellon", "The Go Authors"} {
			if !strings.Contains(bundle, holder) {
				p.Errorf("%s has no notice of %s", pattern, holder)
			}
		}
	}
	run(p.T, folder, "npx", "vite", "build")
	hasNotices("dist/assets/*.js")
	try("vite", "dist", "/", nil)
	try("vite, where a worker may not be a blob", "dist", "/", http.Header{"Content-Security-Policy": {"worker-src 'self'"}})
	run(p.T, folder, "npx", "webpack")
	hasNotices("dist/*.js")
	try("webpack", ".", "/webpack.html", nil)
	run(p.T, folder, "npx", "esbuild", "src/index.js", "--bundle", "--outfile=bundle.js")
	hasNotices("bundle.js")
	hasNotices("node_modules/sator/NOTICES")
	try("esbuild", ".", "/esbuild.html", nil)
}
