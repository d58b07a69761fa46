package browser

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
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
	if info, err := os.Stat(packed[0]); err != nil || info.Size() > 4_000_000 {
		t.Fatalf("the package is over 4 MB: %v", err)
	}
	checks, _ := os.ReadFile("../../wasm/check.js")
	themed, _ := os.ReadFile(themedGrid)
	script := fmt.Sprintf(`import { load } from "sator"; import { check } from "./check.js"; const timings = JSON.stringify(await check(load, %q));`, themed)
	for name, content := range map[string]string{
		"package.json": `{"type": "module"}`, "check.js": string(checks), "main.js": script + "console.log(timings);",
		"index.html": `<script type="importmap">{"imports": {"sator": "./node_modules/sator/sator.js"}}</script>` +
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
}
