// Reloop makes a WebAssembly file of Go's run faster, by turning its jumps into plain branches and loops.
//
// So that a goroutine can resume anywhere, Go compiles a function as one loop around a table of its segments. A jump
// stores its target's number in local 0, and goes through that table:
//
//	loop  block block block  br_table  end SEGMENT end SEGMENT end SEGMENT  end
//
// An engine then sees that any segment may follow any other, and keeps few values in registers. Reloop leaves every
// segment as it is, and changes only the nesting around them. A jump forward leaves a block. A jump back repeats a loop
// around just the segments that it spans. Each such loop has a table of its own, for entering it in the middle.
//
// Usage: reloop FILE.wasm
package main

import (
	"encoding/binary"
	"log"
	"os"

	"github.com/sator-go/sator/internal/atomicfile"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: reloop FILE.wasm")
	}
	module, err := os.ReadFile(os.Args[1])
	if err == nil {
		err = atomicfile.WriteFile(os.Args[1], rewriteModule(module))
	}
	if err != nil {
		log.Fatal(err)
	}
}

// rewriteModule takes what Go's linker has written, and panics on anything else.
func rewriteModule(module []byte) (out []byte) {
	const headerSize, codeSection = 8, 10
	r := reader{module}
	for out = append(out, r.take(headerSize)...); len(r.rest) > 0; {
		id := r.take(1)[0]
		content := r.take(r.number())
		if id == codeSection {
			content = rewriteCode(content)
		}
		out = appendSized(append(out, id), content)
	}
	return out
}

func rewriteCode(section []byte) (out []byte) {
	r := reader{section}
	for out = appendNumber(nil, r.number()); len(r.rest) > 0; {
		body := r.take(r.number())
		if f, isGo := parseFunction(body); isGo {
			body = f.encode()
		}
		out = appendSized(out, body)
	}
	return out
}

func appendNumber(out []byte, n int) []byte { return binary.AppendUvarint(out, uint64(n)) }

func appendSized(out, content []byte) []byte {
	return append(appendNumber(out, len(content)), content...)
}
