//go:build (amd64 || arm64 || (wasm && go1.27 && goexperiment.simd)) && !purego

package kernel

// shuffles make the byte shuffle that packs the words of a 16-bit mask. Entry m of either table
// lists the positions of the set bits of m, a byte each, as the mask's low or high byte. The high
// entries lie between zeros, so a load that starts n bytes early puts them after n low positions.
//
//nolint:unused // the assembly reads it
var shuffles = func() (t shuffleTables) {
	for mask := range 256 {
		for bit := 7; bit >= 0; bit-- {
			if mask>>bit&1 != 0 {
				t.low[mask] = t.low[mask]<<8 | uint64(bit)
				t.high[2*mask] = t.high[2*mask]<<8 | uint64(bit+8)
			}
		}
	}
	return t
}()

//nolint:unused // likewise
type shuffleTables struct {
	low  [257]uint64 // the last is the zeros before the first high entry
	high [512]uint64
}
