package cli

import (
	"fmt"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/csp"
	"github.com/flowaug/cutkit/graphcore"
)

// A maxsatAnswer is in the form of the MaxSAT Evaluation. Its statuses speak of the
// formula as it stands, whatever the budget was.
type maxsatAnswer struct {
	result csp.Result
	question
	budget *budgetFlags
}

// outcome returns the "s" line and the exit status.
func (m maxsatAnswer) outcome() (string, int) {
	switch status := m.result.Status; {
	case m.result.Contradictory:
		return "UNSATISFIABLE", 20
	case status == bicut.Optimal && m.budgetIsIdle():
		return "OPTIMUM FOUND", 30
	case status == bicut.Optimal || status == bicut.Feasible:
		return "SATISFIABLE", 10
	}
	return "UNKNOWN", 0
}

// budgetIsIdle reports whether the best within the budget is surely the lightest of
// all: size was no limit, or all weights are equal, or nothing could be lighter.
func (m maxsatAnswer) budgetIsIdle() bool {
	soft, weights := 0, map[graphcore.Weight]bool{}
	for id := range m.formula.NumConstraints() {
		if w := m.formula.Weight(id); w != graphcore.Uncuttable {
			soft++
			weights[w] = true
		}
	}
	return !m.budget.minimizesSize() && m.budget.k.or(soft) >= soft || len(weights) <= 1 || m.result.Solution.Weight == 0
}

func (m maxsatAnswer) writeText(w *text) {
	word, exit := m.outcome()
	if exit == 0 || m.result.Contradictory {
		fmt.Fprintln(w, "s", word)
		return
	}
	bits := make([]byte, len(m.result.Solution.Assignment))
	for i, value := range m.result.Solution.Assignment {
		bits[i] = '0'
		if value {
			bits[i] = '1'
		}
	}
	fmt.Fprintf(w, "o %s\ns %s\nv %s\n", m.scale.Format(m.result.Solution.Weight), word, bits)
}

func (a *app) printMaxSAT(m maxsatAnswer) error {
	_, a.exit = m.outcome()
	return a.print(m)
}
