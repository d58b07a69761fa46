//go:build !purego

package kernel

// Every arm64 processor has NEON.
func vectorKernels() []Kernel { return []Kernel{{"neon", reviseNEON}} }

//go:noescape
func reviseNEON(j *Job) int
