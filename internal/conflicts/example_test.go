package conflicts_test

import (
	"fmt"

	"github.com/sator-go/sator/internal/conflicts"
)

func ExampleOrder() {
	var order conflicts.Order
	for v := range uint32(3) {
		order.Add(0)
		order.Push(v)
	}
	order.Bump(1)
	order.Decay(0.9)
	order.Bump(2)
	fmt.Println(order.Best(func(uint32) bool { return true }))
	fmt.Println(order.Best(func(v uint32) bool { return v != 2 }))
	// Output:
	// 2 true
	// 1 true
}
