// Package bridge serves the calls of worker.js to a Go program that runs as WebAssembly.
package bridge
