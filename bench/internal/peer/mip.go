package peer

// The MIP solvers, which take a file in LP format.

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/bicut/lpfile"
	"github.com/flowaug/cutkit/graphcore/decimal"
)

//go:embed driver/highs.py
var highsDriver string

const (
	// debianPython is the one that sees Debian's packages, whichever comes first on the PATH.
	debianPython = "/usr/bin/python3"

	// pythonStart is how long Python may take, beyond the limit, to load SciPy and the model.
	pythonStart = 10 * time.Second
)

// WriteCut writes the model of a cut problem, and returns its path. The peers' weights are in the
// unit that the scale gives.
func (r Runner) WriteCut(p bicut.Problem, b bicut.Budget, scale decimal.Scale) (string, error) {
	return r.writeModel(func(w io.Writer) error {
		return lpfile.Write(context.Background(), w, p, b, lpfile.Options{WeightScale: scale})
	})
}

// WriteInterdiction is [Runner.WriteCut] for interdiction.
func (r Runner) WriteInterdiction(p interdict.Problem, b bicut.Budget, scale decimal.Scale) (string, error) {
	return r.writeModel(func(w io.Writer) error {
		return lpfile.WriteInterdiction(context.Background(), w, p, b, lpfile.Options{WeightScale: scale})
	})
}

func (r Runner) writeModel(content func(w io.Writer) error) (string, error) {
	var modelErr error
	path, err := r.write("cut.lp", func(w io.Writer) { modelErr = content(w) })
	return path, errors.Join(modelErr, err)
}

// CBC solves a model.
func (r Runner) CBC(model string) (Result, error) {
	out, spent, err := r.run("coinor-cbc", "", "cbc", model, "ratio", "0", "solve")
	if !strings.Contains(out, "Optimal solution found") {
		return Result{Solve: spent}, unexpected("cbc", out, err)
	}
	solve := seconds(last(`Time \(Wallclock seconds\):\s+(\S+)`, out))
	return Result{true, last(`Objective value:\s+(\S+)`, out), spent - solve, solve}, nil
}

// HiGHS solves a model that package lpfile wrote. Its time is that of scipy.optimize.milp.
func (r Runner) HiGHS(model string) (Result, error) {
	const debian = "python3-scipy"
	patient := Runner{Folder: r.Folder, Limit: r.Limit + pythonStart}
	out, _, err := patient.run(debian, "", debianPython, "-c", highsDriver, model, fmt.Sprint(r.Limit.Seconds()))
	switch {
	case strings.HasPrefix(out, "missing"):
		return Result{}, fmt.Errorf("SciPy is %w: apt-get install %s", ErrMissing, debian)
	case strings.HasPrefix(out, "stopped"):
		return Result{Solve: r.Limit}, nil
	case !strings.HasPrefix(out, "optimal"):
		return Result{Solve: r.Limit}, unexpected("HiGHS", out, err)
	}
	var weight, read, solve float64
	_, err = fmt.Sscanf(out, "optimal %g %g %g", &weight, &read, &solve)
	return Result{Solved: true, Weight: weight, Read: seconds(read), Solve: seconds(solve)}, err
}
