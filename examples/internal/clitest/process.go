package clitest

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const childVariable = "SATOR_TEST_CHILD"

// Main is a TestMain that lets the test binary stand in for the program, as a real process.
func Main(m *testing.M, main func()) {
	if os.Getenv(childVariable) != "" {
		main()
		os.Exit(0)
	}
	os.Exit(m.Run())
}

// Command returns the program as a process that ends with the test.
func Command(t *testing.T, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), os.Args[0], args...)
	cmd.Env = append(os.Environ(), childVariable+"=1")
	return cmd
}

// Start starts a command, and returns it.
func Start(t *testing.T, cmd *exec.Cmd) *exec.Cmd {
	t.Helper()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { Kill(cmd) })
	return cmd
}

// Kill ends a process without warning, and waits for that.
func Kill(cmd *exec.Cmd) {
	_ = cmd.Process.Kill() // it may have ended already
	_ = cmd.Wait()
}

// Results returns the grids in a program's output, sorted.
func Results(out string) []string {
	if out == "" {
		return nil
	}
	return slices.Sorted(strings.SplitSeq(strings.TrimSuffix(out, "\n"), "\n\n"))
}
