//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

func vectorKernels() (kernels []Kernel) {
	x := &cpu.X86
	if !x.HasAVX2 || !x.HasBMI1 || !x.HasBMI2 || !x.HasPOPCNT {
		return nil
	}
	if x.HasAVX512F && x.HasAVX512BW && x.HasAVX512VL && x.HasAVX512VBMI2 && x.HasAVX512BITALG {
		kernels = append(kernels, Kernel{"avx512", reviseAVX512})
	}
	return append(kernels, Kernel{"avx2", reviseAVX2})
}

//go:noescape
func reviseAVX512(j *Job) int

//go:noescape
func reviseAVX2(j *Job) int
