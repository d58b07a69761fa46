//go:build unix

package main

import (
	"fmt"
	"os"
	"runtime"
	"syscall"
)

func peakMemory(process *os.ProcessState) string {
	usage, isKnown := process.SysUsage().(*syscall.Rusage)
	if !isKnown {
		return ""
	}
	if runtime.GOOS == "darwin" { // which counts bytes, and not KiB
		return fmt.Sprintf(", %d MB", usage.Maxrss>>20)
	}
	return fmt.Sprintf(", %d MB", usage.Maxrss>>10)
}
