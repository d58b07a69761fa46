module github.com/sator-go/sator/dawg/internal/peerbench

go 1.26.0

require (
	github.com/blevesearch/vellum v1.2.1
	github.com/sator-go/sator v0.0.0
)

require (
	github.com/bits-and-blooms/bitset v1.24.2 // indirect
	github.com/blevesearch/mmap-go v1.2.0 // indirect
	golang.org/x/net v0.65.0 // indirect
	golang.org/x/sys v0.51.0 // indirect
	golang.org/x/text v0.45.0 // indirect
)

replace github.com/sator-go/sator => ../../..
