package numbered

// The DIMACS challenge formats, and PACE's, which leaves out the letter before an edge.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/words"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// paceProblems are those of the PACE challenges on undirected graphs.
var paceProblems = []string{"tw", "tdp", "td", "cep", "tww", "ds", "vc"}

type dimacs struct {
	b        *build.Builder
	problem  string // "" before the "p" line
	isPACE   bool
	promised int
	weighted bool
}

// ReadDIMACS reads a DIMACS or PACE file.
func ReadDIMACS(b *build.Builder) error {
	d := &dimacs{b: b}
	if err := b.RefuseColumns(); err != nil {
		return err
	}
	if err := words.EachLine(b.Source.Reader, 'c', d.readLine); err != nil {
		return err
	}
	b.Orientation = build.Undirected
	b.MayListTwice = d.problem == "edge"
	switch {
	case d.problem == "":
		return b.Source.Fault(fmt.Errorf(`%w: there is no "p" line`, textio.ErrSyntax))
	case d.problem == "edge" && (d.promised == 2*b.Count() || 2*d.promised == b.Count()):
		return nil // some colouring files count each edge both ways, and some list it so
	}
	return words.CheckCount(b, d.promised)
}

func (d *dimacs) readLine(line [][]byte) error {
	if len(line) == 0 {
		return nil
	}
	switch kind := string(line[0]); {
	case d.problem == "":
		return d.readProblem(line)
	case d.isPACE:
		return addEdge(d.b, line, false, false)
	case kind == "a" || kind == "e":
		if d.b.Count() == 0 {
			d.weighted = len(line) > 3 || d.problem != "edge"
		}
		return addEdge(d.b, line[1:], d.weighted, d.problem == "max" || d.problem == "sp")
	case kind == "n" && d.problem == "edge":
		d.readVertexWeight(line)
		return nil
	case kind == "n" && len(line) == 3 && (string(line[2]) == "s" || string(line[2]) == "t"):
		return d.readTerminal(line)
	}
	return fmt.Errorf(`%w: expected an edge ("a" or "e"), a terminal ("n VERTEX s" or "n VERTEX t") or a comment ("c")`, textio.ErrSyntax)
}

// readVertexWeight passes over a line that is malformed, as its vertex then has no weight.
func (d *dimacs) readVertexWeight(line [][]byte) {
	if len(line) != 3 {
		return
	}
	if v, err := vertex(d.b, line[1]); err == nil {
		setVertexValue(d.b, v, "weight", line[2])
	}
}

func (d *dimacs) readTerminal(line [][]byte) error {
	v, err := vertex(d.b, line[1])
	terminals := &d.b.Terminals
	if line[2][0] == 's' {
		terminals.Source = append(terminals.Source, v)
	} else {
		terminals.Sink = append(terminals.Sink, v)
	}
	return err
}

func (d *dimacs) readProblem(line [][]byte) (err error) {
	if len(line) < 4 || string(line[0]) != "p" {
		return fmt.Errorf(`%w: expected "p PROBLEM VERTICES EDGES" before anything but comments`, textio.ErrSyntax)
	}
	d.problem = strings.ToLower(string(line[1]))
	d.b.Format = "dimacs"
	switch {
	case d.problem == "col" || d.problem == "edges":
		d.problem = "edge"
	case slices.Contains(paceProblems, d.problem):
		d.isPACE = true
		d.b.Format = "pace"
	case d.problem == "cnf" || d.problem == "wcnf":
		return fmt.Errorf("%w: this is a formula and no graph; cutkit csp reads it", textio.ErrSyntax)
	case !slices.Contains([]string{"max", "sp", "edge", "cut"}, d.problem):
		return fmt.Errorf("%w: the problem %.20q is not one of max, sp, edge, cut or PACE's %v", textio.ErrSyntax, d.problem, paceProblems)
	}
	d.promised, err = declare(d.b, line[2], line[3])
	return err
}
