package peer

// The MIP solvers, which take a file in LP format.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/bicut/lpfile"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/multiway"
	multiwaylp "github.com/flowaug/cutkit/multiway/lpfile"
)

// A Model is a file in LP format.
type Model struct {
	path  string
	scale decimal.Scale // of its weights
}

// WriteCut writes the model of a cut problem. The peers' weights are in the unit that the scale gives.
func (r Runner) WriteCut(p bicut.Problem, b bicut.Budget, scale decimal.Scale) (Model, error) {
	return writeLP(r, lpfile.Write, p, b, scale)
}

// WriteInterdiction is [Runner.WriteCut] for interdiction.
func (r Runner) WriteInterdiction(p interdict.Problem, b bicut.Budget, scale decimal.Scale) (Model, error) {
	return writeLP(r, lpfile.WriteInterdiction, p, b, scale)
}

// WriteMultiway is [Runner.WriteCut] for many groups.
func (r Runner) WriteMultiway(p multiway.Problem, b bicut.Budget, scale decimal.Scale) (Model, error) {
	return writeLP(r, multiwaylp.Write, p, b, scale)
}

type problem interface {
	bicut.Problem | interdict.Problem | multiway.Problem
}

type lpWriter[P problem] func(context.Context, io.Writer, P, bicut.Budget, lpfile.Options) error

func writeLP[P problem](r Runner, write lpWriter[P], p P, b bicut.Budget, scale decimal.Scale) (Model, error) {
	var modelErr error
	path, err := r.write("cut.lp", func(w io.Writer) {
		modelErr = write(context.Background(), w, p, b, lpfile.Options{WeightScale: scale})
	})
	return Model{path, scale}, errors.Join(modelErr, err)
}

// A MIP is a solver of models. Each runs on one thread and to a gap of zero, and otherwise as it comes.
type MIP struct {
	Name             string
	program, install string
	args             func(model, settings string) []string
	settings         string // the text of a file

	// What it prints: patterns for a proved optimum, for its objective, and for the seconds of solving.
	optimal, objective, seconds string
}

// MIPs lists them.
var MIPs = []MIP{cbc, highs, scip}

var cbc = MIP{
	Name: "CBC", program: "cbc", install: fromDebian + "coinor-cbc",
	args:      func(model, _ string) []string { return []string{model, "ratio", "0", "solve"} },
	optimal:   `Optimal solution found`,
	objective: `Objective value:\s+(\S+)`,
	seconds:   `Time \(Wallclock seconds\):\s+(\S+)`,
}

var highs = MIP{
	Name: "HiGHS", program: "highs", install: fromCondaForge + "highs",
	args:      func(model, settings string) []string { return []string{"--options_file", settings, model} },
	settings:  "threads = 1\nmip_rel_gap = 0\n",
	optimal:   `Status\s+Optimal`,
	objective: `Primal bound\s+(\S+)`,
	seconds:   `Timing\s+(\S+)`,
}

var scip = MIP{
	Name: "SCIP", program: "scip", install: fromCondaForge + "scip",
	args:      func(model, settings string) []string { return []string{"-s", settings, "-f", model} },
	settings:  "lp/threads = 1\nlimits/gap = 0\n",
	optimal:   `optimal solution found`,
	objective: `Primal Bound\s+: (\S+)`,
	seconds:   `Solving Time \(sec\) : (\S+)`,
}

// Solve has a MIP solver solve a model.
func (r Runner) Solve(solver MIP, m Model) (Result, error) {
	settings, err := r.write("settings.txt", func(w io.Writer) { fmt.Fprint(w, solver.settings) })
	if err != nil {
		return Result{}, err
	}
	out, spent, err := r.run(solver.install, "", solver.program, solver.args(m.path, settings)...)
	if !regexp.MustCompile(solver.optimal).MatchString(out) {
		return Result{Solve: spent}, unexpected(solver.program, out, err)
	}
	unit := math.Pow10(-int(m.scale))
	weight := unit * math.Round(last(solver.objective, out)/unit) // its variables are whole only to within a tolerance
	solve := seconds(last(solver.seconds, out))
	return Result{Solved: true, Weight: weight, Read: spent - solve, Solve: solve}, nil
}
