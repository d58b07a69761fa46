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

// setBitPositions lists, a byte each, the positions of the set bits of its
// index: the shuffle that packs eight bytes.
//
//nolint:unused // avx2_amd64.s reads it
var setBitPositions = func() (table [256]uint64) {
	for mask := range table {
		for bit := 7; bit >= 0; bit-- {
			if mask>>bit&1 != 0 {
				table[mask] = table[mask]<<8 | uint64(bit)
			}
		}
	}
	return table
}()
