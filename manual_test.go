package sator_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestEveryGoSnippetCompiles(t *testing.T) {
	folder, root := t.TempDir(), must(os.Getwd())
	overlay, args := map[string]string{}, []string{"build", "-overlay", filepath.Join(folder, "overlay.json")}
	for _, page := range append(must(filepath.Glob("docs/*.md")), "README.md") {
		text := strings.ReplaceAll(string(must(os.ReadFile(page))), "\r", "")
		for i, match := range regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(text, -1) {
			name := fmt.Sprintf("snippet-%s-%d", strings.TrimSuffix(filepath.Base(page), ".md"), i+1)
			if err := os.WriteFile(filepath.Join(folder, name), []byte(match[1]), 0o600); err != nil {
				t.Fatal(err)
			}
			overlay[filepath.Join(root, name, "main.go")] = filepath.Join(folder, name)
			overlay[filepath.Join(root, name, "words.dawg")] = filepath.Join(root, "dawg/testdata/v1.dawg")
			args = append(args, "./"+name)
		}
	}
	if err := os.WriteFile(args[2], must(json.Marshal(map[string]map[string]string{"Replace": overlay})), 0o600); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.CommandContext(t.Context(), "go", args...).CombinedOutput(); err != nil || len(overlay) < 4 {
		t.Fatalf("%d snippets: %v\n%s", len(overlay)/2, err, out)
	}
}
