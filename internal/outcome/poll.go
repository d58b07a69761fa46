//go:build !wasm

package outcome

import "context"

// Poll returns ctx.Err(). A search calls it wherever it may stop: see poll_wasm.go for why.
func Poll(ctx context.Context) error { return ctx.Err() }
