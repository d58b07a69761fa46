//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

func vectorKernels() (kernels []Kernel) {
	x := &cpu.X86
	if !x.HasAVX2 || !x.HasBMI1 || !x.HasBMI2 || !x.HasPOPCNT {
		return nil
	}
	shufflesBytes := x.HasAVX512VBMI && x.HasAVX512VBMI2 && x.HasAVX512BITALG
	if x.HasAVX512F && x.HasAVX512BW && x.HasAVX512VL && shufflesBytes {
		kernels = append(kernels, Kernel{"avx512", reviseAVX512, weighAVX512, pickAVX512, sendAVX2})
	}
	return append(kernels, Kernel{"avx2", reviseAVX2, weighAVX2, pickAVX2, sendAVX2})
}

//go:noescape
func reviseAVX512(j *Job) int

//go:noescape
func reviseAVX2(j *Job) int

//go:noescape
func weighAVX512(w *Weighing)

func weighAVX2(w *Weighing) {
	if w.Wide {
		weighPortable(w)
	} else {
		weighNarrowAVX2(w)
	}
}

//go:noescape
func weighNarrowAVX2(w *Weighing)

//go:noescape
func pickAVX512(w *Weighing, threshold byte) (count int)

//go:noescape
func pickAVX2(w *Weighing, threshold byte) (count int)

//go:noescape
func sendAVX2(w *Weighing)
