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

func (d *digest) number(x int64) { d.pending = binary.LittleEndian.AppendUint64(d.pending, uint64(x)) }

func (d *digest) text(s string) {
	d.pending = append(binary.AppendUvarint(d.pending, uint64(len(s))), s...)
	d.endRecord()
}

// endRecord keeps what is pending small.
func (d *digest) endRecord() {
	const chunk = 16 << 10
	if len(d.pending) >= chunk {
		d.hash.Write(d.pending)
		d.pending = d.pending[:0]
	}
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
		d.endRecord()
	}
}

// marks adds nothing for those of so many items that lack the mark.
func (d *digest) marks(name string, items int, has func(id int) bool) {
	for id := range items {
		if has(id) {
			d.text(name)
			d.number(int64(id))
		}
	}
}

func (d *digest) String() string {
	d.hash.Write(d.pending)
	return "sha256:" + hex.EncodeToString(d.hash.Sum(nil))
}

// hash takes the names on a goroutine of their own, as they take as long as all the rest.
func (p *Parsed) hash(v view) string {
	d, g, it := newDigest(), p.Graph, &p.Items
	names := make(chan string, 1)
	go func() {
		own := newDigest()
		for vertex := range graphcore.Vertex(g.NumVertices()) {
			own.text(p.Name(vertex))
		}
		names <- own.String()
	}()

	d.number(int64(g.NumEdges()))
	weighsEdges := !v.vertices || v.capacities
	if weighsEdges {
		d.number(int64(p.Scale))
	}
	for id, e := range g.Edges() {
		d.number(int64(e.U)<<32 | int64(e.V))
		d.number(int64(p.Position(id)))
		if weighsEdges {
			d.number(int64(e.Weight))
		}
		d.endRecord()
	}
	d.marks("one way", g.NumEdges(), func(id int) bool { return p.OneWay(graphcore.EdgeID(id)) })
	d.marks("negative", g.NumEdges(), func(id int) bool { return p.Negative(graphcore.EdgeID(id)) })
	d.marks("zone", g.NumVertices(), func(id int) bool { return p.IsZone(graphcore.Vertex(id)) })
	d.marks("protected", len(it.Protected), func(id int) bool { return it.Protected[id] })
	d.text(<-names)
	d.amounts("vertex weights", it.Weight.Scale, it.VertexWeights)
	d.amounts("costs", it.Cost.Scale, it.Costs)
	return d.String()
}

func hashWithSupplies(graph string, s graphio.Supplies) string {
	d := newDigest()
	d.text(graph)
	d.amounts("supply", s.Scale, s.Supply)
	d.amounts("demand", s.Scale, s.Demand)
	for _, g := range s.Generators {
		d.text("generator")
		d.number(int64(g.Row))
		d.number(int64(g.Bus))
		d.number(int64(g.Supply))
	}
	return d.String()
}

func hashWithGroups(graph string, groups []graphio.Group) string {
	d := newDigest()
	d.text(graph)
	for _, group := range groups {
		d.text(group.Name)
		d.number(int64(len(group.Vertices)))
		for _, v := range group.Vertices {
			d.number(int64(v))
			d.endRecord()
		}
	}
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
		d.endRecord()
	}
	return d.String()
}
