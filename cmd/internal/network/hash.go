package network

// The hash of an input is of what was read, so it is the same for a file that was compressed, renamed or
// saved with other line ends. Saved answers are checked against it, so what goes in must never change.

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

type digest struct {
	hash    hash.Hash
	pending []byte
}

func newDigest() *digest { return &digest{hash: sha256.New()} }

func (d *digest) number(x int64) {
	const chunk = 16 << 10
	d.pending = binary.AppendVarint(d.pending, x)
	if len(d.pending) >= chunk {
		d.hash.Write(d.pending)
		d.pending = d.pending[:0]
	}
}

func (d *digest) text(s string) {
	d.number(int64(len(s)))
	d.pending = append(d.pending, s...)
}

// amounts adds nothing if there are none.
func (d *digest) amounts(name string, scale decimal.Scale, values []graphcore.Weight) {
	if len(values) == 0 {
		return
	}
	d.text(name)
	d.number(int64(scale))
	for _, value := range values {
		d.number(int64(value))
	}
}

// mark adds nothing unless an item has it.
func (d *digest) mark(name string, id int, has bool) {
	if has {
		d.text(name)
		d.number(int64(id))
	}
}

func (d *digest) String() string {
	d.hash.Write(d.pending)
	return "sha256:" + hex.EncodeToString(d.hash.Sum(nil))
}

func (p *Parsed) hash(v view) string {
	d, g, it := newDigest(), p.Graph, &p.Items
	d.number(int64(g.NumVertices()))
	d.number(int64(g.NumEdges()))
	for vertex := range graphcore.Vertex(g.NumVertices()) {
		d.text(p.Name(vertex))
	}
	weighsEdges := !v.vertices || v.capacities
	if weighsEdges {
		d.number(int64(p.Scale))
	}
	for id, e := range g.Edges() {
		d.number(int64(p.Position(id) - int(id)))
		d.number(int64(e.U))
		d.number(int64(e.V - e.U))
		if weighsEdges {
			d.number(int64(e.Weight))
		}
	}

	for id := range graphcore.EdgeID(g.NumEdges()) {
		d.mark("one way", int(id), p.OneWay(id))
		d.mark("negative", int(id), p.Negative(id))
	}
	for vertex := range graphcore.Vertex(g.NumVertices()) {
		d.mark("zone", int(vertex), p.IsZone(vertex))
	}
	for id, isProtected := range it.Protected {
		d.mark("protected", id, isProtected)
	}
	d.amounts("vertex weights", it.Weight.Scale, it.VertexWeights)
	d.amounts("costs", it.Cost.Scale, it.Costs)
	return d.String()
}

func hashWithSupplies(graph string, s graphio.Supplies) string {
	d := newDigest()
	d.text(graph)
	d.amounts("supply", s.Scale, s.Supply)
	d.amounts("demand", s.Scale, s.Demand)
	return d.String()
}

func (f *Formula) hash() string {
	d, formula := newDigest(), f.File.Formula
	d.number(int64(formula.NumVariables()))
	for _, name := range f.Variables() {
		d.text(name)
	}
	d.number(int64(f.Scale))
	for id := range formula.NumConstraints() {
		d.number(int64(formula.Weight(id)))
		for clause := range formula.Clauses(id) {
			d.number(int64(len(clause) + 1))
			for _, literal := range clause {
				d.number(int64(literal))
			}
		}
		d.number(0)
	}
	return d.String()
}
