//go:build unix

package main

import (
	"os"
	"syscall"
)

// lock takes a file for this process until it closes the file or ends.
func lock(file *os.File) error { return syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) }
