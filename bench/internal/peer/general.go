package peer

// The general solvers get a formula's plain 0/1 model: a variable y for each soft constraint,
// each of its clauses with y as one more literal, and the sum of the y at most k.

import (
	"fmt"
	"io"
	"strings"

	"github.com/flowaug/cutkit/csp"
	"github.com/flowaug/cutkit/graphcore"
)

// writeModel writes the objective, a heading and the rows. LP and OPB differ in what
// goes between the terms of a long sum, and in what ends a row.
func writeModel(w io.Writer, f *csp.Formula, k int, heading, between, end string) {
	y := func(id int) int { return f.NumVariables() + 1 + id }
	overSoft := func(coefficient func(id int) string) {
		for id := range f.NumConstraints() {
			if f.Weight(id) != graphcore.Uncuttable {
				fmt.Fprintf(w, " %s x%d%s", coefficient(id), y(id), between)
			}
		}
	}
	overSoft(func(id int) string { return "+" + f.Weight(id).String() })
	fmt.Fprintf(w, "%s\n%s", end, heading)
	for id := range f.NumConstraints() {
		for clause := range f.Clauses(id) {
			least, coefficients := 1, map[csp.Literal]int{}
			for _, l := range clause {
				coefficients[max(l, -l)]++
				if l < 0 {
					coefficients[-l], least = coefficients[-l]-2, least-1
				}
			}
			row := ""
			for _, l := range clause {
				if v := max(l, -l); coefficients[v] != 0 {
					row, coefficients[v] = row+fmt.Sprintf(" %+d x%d", coefficients[v], v), 0
				}
			}
			if f.Weight(id) != graphcore.Uncuttable {
				row += fmt.Sprintf(" +1 x%d", y(id))
			}
			fmt.Fprintf(w, "%s >= %d%s\n", row, least, end)
		}
	}
	overSoft(func(int) string { return "-1" })
	fmt.Fprintf(w, " >= %d%s\n", -k, end)
}

// FormulaByCBC solves the model.
func (r Runner) FormulaByCBC(f *csp.Formula, k int) (Result, error) {
	model, err := r.write("model.lp", func(w io.Writer) {
		fmt.Fprint(w, "Minimize\n obj:")
		writeModel(w, f, k, "Subject To\n", "\n", "")
		fmt.Fprintln(w, "Binary")
		for v := 1; v <= f.NumVariables()+f.NumConstraints(); v++ {
			if id := v - f.NumVariables() - 1; id < 0 || f.Weight(id) != graphcore.Uncuttable {
				fmt.Fprintf(w, " x%d\n", v)
			}
		}
		fmt.Fprintln(w, "End")
	})
	if err != nil {
		return Result{}, err
	}
	return r.Solve(cbc, Model{path: model})
}

// unexpected is the error for a run with no optimum, unless it ran out of time.
func unexpected(program, out string, err error) error {
	if out == "" {
		return err
	}
	return fmt.Errorf("%s ended without an optimum: %s", program, out[max(0, len(out)-300):])
}

func (r Runner) writeOPB(f *csp.Formula, k int) (string, error) {
	return r.write("model.opb", func(w io.Writer) {
		rows := 1
		for id := range f.NumConstraints() {
			for range f.Clauses(id) {
				rows++
			}
		}
		fmt.Fprintf(w, "* #variable= %d #constraint= %d\nmin:", f.NumVariables()+f.NumConstraints(), rows)
		writeModel(w, f, k, "", "", " ;")
	})
}

// writeWCNF gives each clause its constraint's weight. That is right only if at most one
// clause of a constraint can fail, as in a signed network.
func (r Runner) writeWCNF(f *csp.Formula) (string, error) {
	return r.write("model.wcnf", func(w io.Writer) {
		var lines []string
		for id := range f.NumConstraints() {
			for clause := range f.Clauses(id) {
				lines = append(lines, fmt.Sprintf("%v %s 0\n", f.Weight(id), strings.Trim(fmt.Sprint(clause), "[]")))
			}
		}
		fmt.Fprintf(w, "p wcnf %d %d %d\n%s", f.NumVariables(), len(lines), 1<<30, strings.Join(lines, ""))
	})
}

// model writes OPB, or WCNF for a signed network if k is negative.
func (r Runner) model(f *csp.Formula, k int) (string, error) {
	if k < 0 {
		return r.writeWCNF(f)
	}
	return r.writeOPB(f, k)
}

// Clasp solves the model by cores. Its time is that of the whole process.
func (r Runner) Clasp(f *csp.Formula, k int) (Result, error) {
	model, err := r.model(f, k)
	if err != nil {
		return Result{}, err
	}
	out, spent, err := r.run(fromDebian+"clasp", "", "clasp", "--opt-strategy=usc", "--quiet=2,1", model)
	if !strings.Contains(out, "OPTIMUM FOUND") {
		return Result{Solve: spent}, unexpected("clasp", out, err)
	}
	return Result{Solved: true, Weight: last(`(?m)^o (\d+)`, out), Solve: spent}, nil
}

// Toulbar2 solves the model. Its time is that of the whole process.
func (r Runner) Toulbar2(f *csp.Formula, k int) (Result, error) {
	model, err := r.model(f, k)
	if err != nil {
		return Result{}, err
	}
	out, spent, err := r.run(fromDebian+"toulbar2", "", "toulbar2", model)
	if !strings.Contains(out, "Optimum:") {
		return Result{Solve: spent}, unexpected("toulbar2", out, err)
	}
	return Result{Solved: true, Weight: last(`Optimum: ([\d.]+)`, out), Solve: spent}, nil
}
