//go:build !(amd64 || arm64 || (wasm && go1.27 && goexperiment.simd)) || purego

package kernel

func vectorKernels() []Kernel { return nil }
