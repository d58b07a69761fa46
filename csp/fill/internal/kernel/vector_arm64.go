//go:build !purego

package kernel

// Every arm64 processor has NEON.
func vectorKernels() []Kernel {
	return []Kernel{{"neon", reviseNEON, weighNEON, pickNEON, sendPortable}}
}

//go:noescape
func reviseNEON(j *Job) int

//go:noescape
func weighNEON(w *Weighing)

//go:noescape
func pickNEON(w *Weighing, threshold byte) (count int)
