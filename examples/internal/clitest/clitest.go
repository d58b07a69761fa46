// Package clitest runs the example programs in process, for their tests.
package clitest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sator-go/sator/examples/internal/cli"
)

// An Outcome is what a program printed, and its exit status.
type Outcome struct {
	Out, Err string
	Status   int
}

// Run runs a program with the given stdin and arguments.
func Run(t *testing.T, program cli.Program, stdin string, args ...string) Outcome {
	t.Helper()
	var out, errs strings.Builder
	env := &cli.Env{Name: "test", Args: args, Stdin: strings.NewReader(stdin), Stdout: &out, Stderr: &errs}
	status := env.Status(program(t.Context(), env))
	return Outcome{out.String(), errs.String(), status}
}

// File writes content to a new temporary file, and returns its path.
func File(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Content returns the content of a file.
func Content(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
