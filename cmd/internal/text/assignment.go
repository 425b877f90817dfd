package text

import (
	"fmt"
	"strconv"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/words"
)

// maxShownValues is the most names that are listed for each value.
const maxShownValues = 40

func (p *page) assignment(a *schema.Answer) {
	fmt.Fprintf(p, "class %s, by %s\n", a.Class, a.Method)
	header := []string{"id", "weight", a.Question.Noun()}
	var rows [][]string
	for _, v := range a.Violated {
		row := []string{strconv.Itoa(*v.ID), v.Weight.String(), words.Shown(v.Text)}
		if v.Line > 0 {
			header[0] = "line"
			row[0] = strconv.Itoa(v.Line)
		}
		rows = append(rows, row)
	}
	p.table(header, rows)
	with := map[bool][]string{}
	for i, value := range a.Assignment.Values {
		with[value] = append(with[value], a.Assignment.Names[i])
	}
	fmt.Fprintf(p, "\ntrue:  %s\nfalse: %s\n", listed(with[true], maxShownValues), listed(with[false], maxShownValues))
}

// MaxSAT returns an answer in the form of the MaxSAT Evaluation, with the exit status that goes with it.
// That speaks of the formula as it stands, whatever the budget was.
func MaxSAT(a *schema.Answer) (lines []byte, exit int) {
	switch {
	case a.Contradictory:
		return []byte("s UNSATISFIABLE\n"), 20
	case a.Solution == nil:
		return []byte("s UNKNOWN\n"), 0
	}
	outcome, exit := "SATISFIABLE", 10
	if a.IsLightest {
		outcome, exit = "OPTIMUM FOUND", 30
	}
	bits := make([]byte, len(a.Assignment.Values))
	for i, value := range a.Assignment.Values {
		bits[i] = '0'
		if value {
			bits[i] = '1'
		}
	}
	return fmt.Appendf(nil, "o %s\ns %s\nv %s\n", a.Weight, outcome, bits), exit
}
