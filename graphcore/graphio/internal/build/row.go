package build

// Adding the edges by a plan.

import (
	"fmt"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/role"
	"github.com/flowaug/cutkit/graphcore/internal/number"
	"github.com/flowaug/cutkit/graphcore/textio"
)

func cellAt(cells [][]byte, column int) []byte {
	if column >= len(cells) {
		return nil
	}
	return cells[column]
}

// Add adds the edge from u to v with a value in each column. Cells may lack the last ones.
func (p *Plan) Add(u, v graphcore.Vertex, directed bool, cells [][]byte, line int) error {
	for _, kept := range p.kept {
		kept.values.Set(p.b.NextPosition(), cellAt(cells, kept.column), 0)
	}
	for i := range p.services {
		out, err := p.services[i].isOut(cellAt(cells, p.services[i].column), line)
		if err != nil {
			return err
		}
		if out {
			p.b.Skip()
			return nil
		}
	}

	edge := Edge{U: u, V: v, Directed: directed}
	for _, column := range p.directions {
		edge.Directed = edge.Directed || role.SaysDirected(cellAt(cells, column))
	}
	var err error
	edge.Weight, err = p.readWeight(cells, line)
	if err != nil {
		return err
	}
	if p.protected != none {
		edge.protected, err = ReadProtected(cellAt(cells, p.protected))
		if err != nil {
			return err
		}
	}
	if p.cost != none {
		if err := p.b.costs.AppendCost(cellAt(cells, p.cost), line); err != nil {
			return err
		}
	}
	if p.b.Settings.Signed {
		if err := p.signs.add(p.b.Count(), cells, line); err != nil {
			return err
		}
	}
	for i := range p.cautions {
		p.cautions[i].watch(cells, line)
	}
	return p.b.Add(edge)
}

func (p *Plan) readWeight(cells [][]byte, line int) (weight number.Value, err error) {
	if p.weight == none {
		return One, nil
	}
	cell := cellAt(cells, p.weight)
	if whole, ok := number.Whole(cell); ok && whole > 0 {
		return number.Exactly(decimal.Int(whole)), nil
	}
	if len(cell) == 0 && p.weighsOne() {
		p.defaulted++
		return One, nil
	}
	if p.columns.Style == Fixed {
		weight, err = p.b.ParseWeight(cell)
	} else {
		weight, err = p.b.ParseCell(cell, line)
	}
	if err == nil && p.ZeroIsUnlimited && weight.IsZero() {
		p.Unlimited++
		return number.Exactly(decimal.Infinity()), nil
	}
	return weight, err
}

// weighsOne reports whether an edge with no weight gets the format's default.
func (p *Plan) weighsOne() bool {
	return p.columns.WeighsOne && p.b.Weight == p.columns.Weight && p.b.Settings.Missing == ""
}

// ReadProtected reads a cell of the column that marks what must not be removed.
func ReadProtected(cell []byte) (bool, error) {
	truth, ok := role.Truth(cell)
	if !ok && len(cell) > 0 {
		return false, fmt.Errorf("%w: %.40q does not say whether it is protected; write yes or no", textio.ErrSyntax, cell)
	}
	return truth, nil
}

func (c *caution) watch(cells [][]byte, line int) {
	if cell := cellAt(cells, c.column); !c.seen.found && c.Matters(cell) {
		c.seen.record(cell, line)
	}
}

// Defaulted returns how many edges weigh 1 by the format's default.
func (p *Plan) Defaulted() int { return p.defaulted }

// Conclude settles what only the whole file shows.
func (p *Plan) Conclude() {
	p.concludeServices()
	p.concludeSigns()
	for _, c := range p.cautions {
		if c.seen.found && !(c.MootWithArcs && p.b.Arcs > 0) {
			p.b.Note(fmt.Sprintf("%q is %s, but is not used: %s", p.columns.Names[c.column], c.seen, c.Advice))
		}
	}
}
