// Satsolve decides a formula in DIMACS form. As in the SAT competition, it exits
// 10 if satisfiable, 20 if not, and 0 if it gave up; on bad input, 2.
package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"strconv"

	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/internal/atomicfile"
	"github.com/sator-go/sator/sat"
)

const (
	satisfiable   cli.Exit = 10
	unsatisfiable cli.Exit = 20
)

func main() {
	debug.SetGCPercent(20) // the solver's arrays hold no pointers, so collecting often is cheap
	cli.Main("satsolve", run)
}

func run(ctx context.Context, env *cli.Env) error {
	var opts sat.Options
	flags := env.Flags("[flags] [FILE]")
	method := cli.MethodFlag(flags, "engine")
	proofPath := flags.String("proof", "", "if unsatisfiable, write a DRAT proof to `FILE`")
	timeout := flags.Duration("timeout", 0, "give up after `D`, such as 30s")
	flags.Uint64Var(&opts.Seed, "seed", 0, "seed `N` of random choices")
	args, err := env.Parse(flags)
	if err != nil {
		return err
	}
	if len(args) > 1 {
		return errors.New("give at most one file; -h lists the flags")
	}
	if err := cli.Spare(*proofPath, args...); err != nil {
		return err
	}
	if *timeout > 0 {
		limited, cancel := context.WithTimeout(ctx, *timeout)
		defer cancel()
		ctx = limited
	}
	f, err := read(env, append(args, "-")[0])
	if err != nil {
		return err
	}
	var proof *atomicfile.File
	if *proofPath != "" {
		if proof, err = atomicfile.Create(*proofPath); err != nil {
			return err
		}
		defer proof.Discard()
		opts.Proof = proof
	}
	done := env.Busy()
	model, err := (*method)(f).Solve(ctx, opts)
	done()
	if errors.Is(err, sat.ErrImpossible) && proof != nil {
		if err := proof.Commit(); err != nil {
			return err
		}
	}
	return answer(env.Stdout, f, model, err)
}

func read(env *cli.Env, path string) (*sat.Formula, error) {
	return cli.Read(env, path, func(r io.Reader) (*sat.Formula, error) {
		f, report, err := sat.Read(r)
		for _, warning := range report.Warnings {
			env.Warn("%s: warning: %s", cli.Label(path), warning)
		}
		return f, err
	})
}

func answer(w io.Writer, f *sat.Formula, model sat.Solution, outcome error) (status error) {
	out := bufio.NewWriter(w)
	switch {
	case errors.Is(outcome, sat.ErrImpossible):
		fmt.Fprintln(out, "s UNSATISFIABLE")
		status = unsatisfiable
	case cli.Stopped(outcome):
		fmt.Fprintln(out, "s UNKNOWN")
	case outcome != nil:
		return outcome
	default:
		fmt.Fprint(out, "s SATISFIABLE\nv")
		for v := sat.Lit(1); int(v) <= f.Vars(); v++ {
			l := v
			if !model.Value(v) {
				l = -v
			}
			_, _ = out.WriteString(" " + strconv.Itoa(int(l)))
			if v%10 == 0 {
				_, _ = out.WriteString("\nv") // Flush reports any error
			}
		}
		fmt.Fprintln(out, " 0")
		status = satisfiable
	}
	if err := out.Flush(); err != nil {
		return err
	}
	return status
}
