package prove

// Trees as JSON, in the file's names and units.

import (
	"encoding/json"
	"fmt"
	"math/big"
	"strconv"

	"github.com/flowaug/cutkit/graphcore"
)

type writer struct {
	Prover
	*network
}

// write returns a certificate with a line for each tree's claim. It has only the branches that the claim needs.
func (w writer) write(trees []*tree) (text []byte, leaves int) {
	text = []byte(`{"claims":[`)
	for i, t := range trees {
		if i > 0 {
			text = append(text, ',')
		}
		box := t.proved()
		text = fmt.Appendf(text, "\n"+`{"budget":%s,"at_least":%s,"proof":[`, w.amount(box[cost], 0, cost), w.amount(box[weight], 1, weight))
		t.walk(func(n *node) bool {
			if n != t.root {
				text = append(text, ',')
			}
			if n.reach < box[t.axis] {
				text = append(text, w.branch(n.branch)...)
				return true
			}
			text = append(text, w.leaf(n.bound.multiplier)...)
			leaves++
			return false
		})
		text = append(text, "]}"...)
	}
	return append(text, "\n]}\n"...), leaves
}

// inFile returns the unit of an axis in the file's own.
func (w writer) inFile(axis int) *big.Rat {
	scale := [...]int{cost: w.CostScale, weight: w.WeightScale}[axis]
	return new(big.Rat).SetFrac(big.NewInt(w.unit[axis]), new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil))
}

// amount spells a side of a box, plus some units.
func (w writer) amount(side, plus int64, axis int) string {
	if side == unlimited {
		return "null"
	}
	x := w.inFile(axis)
	x.Mul(x, big.NewRat(side+plus, 1))
	places, _ := x.FloatPrec()
	return x.FloatString(places)
}

// leaf spells a multiplier in lowest terms.
func (w writer) leaf(m multiplier) string {
	if m[weight] == 0 {
		return fmt.Sprintf(`{"multiplier":[%d,0]}`, min(m[cost], 1))
	}
	mu := big.NewRat(m[cost], m[weight])
	mu.Mul(mu, w.inFile(weight))
	mu.Quo(mu, w.inFile(cost))
	return fmt.Sprintf(`{"multiplier":[%v,%v]}`, mu.Num(), mu.Denom())
}

func (w writer) branch(v variable) string {
	id := int(v) - w.nodes
	generator := id - w.model.Given().NumEdges()
	switch {
	case generator >= 0:
		if w.GeneratorID != nil {
			generator = w.GeneratorID(generator)
		}
		return fmt.Sprintf(`{"generator":%d}`, generator)
	case id >= 0:
		if w.EdgeID != nil {
			id = w.EdgeID(graphcore.EdgeID(id))
		}
		return fmt.Sprintf(`{"edge":%d}`, id)
	case w.model.RemoveVertices:
		return fmt.Sprintf(`{"vertex":%s,"end":%q}`, w.name(graphcore.Vertex(v/2)), [...]string{"entry", "exit"}[v%2])
	}
	return fmt.Sprintf(`{"vertex":%s}`, w.name(graphcore.Vertex(v)))
}

func (w writer) name(v graphcore.Vertex) []byte {
	name := strconv.Itoa(int(v))
	if w.VertexName != nil {
		name = w.VertexName(v)
	}
	quoted, _ := json.Marshal(name) // a string cannot fail
	return quoted
}
