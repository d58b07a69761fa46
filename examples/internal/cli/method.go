package cli

import (
	"errors"
	"flag"

	"github.com/sator-go/sator/sat"
)

// MethodFlag adds a flag that chooses a SAT solver.
func MethodFlag(flags *flag.FlagSet, name string) *sat.Method {
	const names = "cdcl, dpll, walksat or gsat"
	method := sat.Method(sat.CDCL)
	flags.Func(name, "SAT solver `NAME`: "+names+" (default cdcl)", func(value string) error {
		methods := map[string]sat.Method{"cdcl": sat.CDCL, "dpll": sat.DPLL, "walksat": sat.WalkSAT, "gsat": sat.GSAT}
		method = methods[value]
		if method == nil {
			return errors.New("want " + names)
		}
		return nil
	})
	return &method
}
