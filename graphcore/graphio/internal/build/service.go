package build

// Edges that are out of service. They are none of the graph's, but keep their positions.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/graphcore/graphio/internal/role"
	"github.com/flowaug/cutkit/graphcore/internal/number"
	"github.com/flowaug/cutkit/graphcore/internal/spelling"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// A service is a column that says which edges are in service.
type service struct {
	column  int
	outWhen bool // the truth value of an edge that is not
	named   bool // by the user, so that each value must be known
	out     int  // how many edges are not

	stray sighting // the first value that is not known
}

func (p *Plan) findServices() error {
	name := p.b.Settings.InService
	if p.b.Settings.KeepsAllEdges() || name == "" && p.columns.Style == Fixed {
		return nil
	}
	if name != "" {
		column, err := p.takeNamed("--in-service", name)
		if err != nil {
			return err
		}
		outWhen, _ := role.NamesService(p.columns.Names[column])
		p.services = []service{{column: column, outWhen: outWhen, named: true}}
		return nil
	}
	for column, name := range p.columns.Names {
		outWhen, ok := role.NamesService(name)
		if !ok || p.taken.Has(column) {
			continue
		}
		if p.tellsService(column, outWhen) {
			p.taken.Set(column)
			p.services = append(p.services, service{column: column, outWhen: outWhen})
		} else {
			always := func([]byte) bool { return true }
			p.cautions = append(p.cautions, caution{column: column, Caution: role.Caution{Matters: always, Advice: "every edge counts, in service or not"}})
		}
	}
	return nil
}

// tellsService reports whether a column's sample bears out its name. A status is often a
// code, in which 0 may well mean that all is in order.
func (p *Plan) tellsService(column int, outWhen bool) bool {
	someIn := false
	for _, value := range slices.DeleteFunc(p.columns.sampled(column), number.IsMissing) {
		in, ok := role.InService([]byte(value), outWhen)
		if !ok {
			return false
		}
		someIn = someIn || in
	}
	return someIn || !strings.HasPrefix(spelling.Key(p.columns.Names[column]), "stat")
}

// isOut reports whether a cell puts its edge out of service. One that is not known does not.
func (s *service) isOut(cell []byte, line int) (bool, error) {
	in, known := role.InService(cell, s.outWhen)
	switch {
	case known && !in:
		s.out++
		return true, nil
	case known || len(cell) == 0 && s.outWhen: // only the outages need a mark
	case s.named && !number.IsMissing(string(cell)):
		return false, fmt.Errorf("%w: %.40q does not say whether the edge is in service; write yes or no", textio.ErrSyntax, cell)
	default:
		s.stray.record(cell, line)
	}
	return false, nil
}

func (p *Plan) concludeServices() {
	for _, s := range p.services {
		name := p.columns.Names[s.column]
		if s.out > 0 && !s.named {
			p.b.Note(fmt.Sprintf("by %q, %d of the edges are out of service; they are left out, but keep their ids, and --in-service none keeps them", name, s.out))
		}
		if s.stray.found {
			p.b.Note(fmt.Sprintf("%q is %s, which was read as in service", name, s.stray))
		}
	}
}
