package batch

// A key is a hash of the graph as read, of the kind of question and of the query's values. Stored answers
// are matched by it, so it must never change. What is new may add to it only where it is used.

import (
	"bufio"
	"context"
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"slices"
	"sync"

	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// A keyer has two kinds of key. Those of a list in which some query is about supplies are also of the supplies.
type keyer struct {
	plain    func(Query) string
	supplied func() (func(Query) string, error)
}

func newKeyer(ctx context.Context, parsed *network.Parsed, common schema.Question) (keyer, error) {
	if _, _, err := parsed.EdgesOf(common.WhatIf); err != nil {
		return keyer{}, err
	}
	protected, err := parsed.Change(schema.WhatIf{Protect: common.Protect})
	if err != nil {
		return keyer{}, err
	}
	kind := variantOf(protected, common)
	k := keyer{plain: keysOf(protected.File, kind)}
	if common.Command == schema.Multiway {
		k.plain = withGroups(context.WithoutCancel(ctx), k.plain, parsed, common)
	}
	k.supplied = sync.OnceValues(func() (func(Query) string, error) {
		common.WhatIf = schema.WhatIf{}
		if !parsed.UsesSupplies(&common) {
			return k.plain, nil
		}
		p, err := parsed.Pose(ctx, &common)
		if err != nil {
			return nil, err
		}
		supplied := kind.with("supplies", p.Items.Weight.Scale, slices.Concat(p.Supply, p.Demand))
		for _, g := range p.Generators {
			supplied = fmt.Appendf(supplied, "generator %d %d %d", g.Row, g.Bus, g.Supply)
		}
		return keysOf(protected.File, supplied), nil
	})
	return k, nil
}

// withGroups adds to a key those of a query, and all that they and their balances use of the vertices' attributes.
func withGroups(ctx context.Context, plain func(Query) string, parsed *network.Parsed, common schema.Question) func(Query) string {
	return func(q Query) string {
		asked, _ := q.question(common) // a bad query has a key too
		key := fnv.New64a()
		fmt.Fprintf(key, "%s multiway %q %q %q %t", plain(q), asked.Group, asked.Groups, q.Connected, common.Connected)
		if input, err := parsed.InputWithGroups(ctx, &asked); err == nil {
			fmt.Fprint(key, input.Hash)
		}
		return fmt.Sprintf("%016x", key.Sum64())
	}
}

// has takes a key of either kind, as it is not known of a stream whether a later query is about supplies.
func (k keyer) has(q Query, key string) bool {
	if k.plain(q) == key {
		return true
	}
	supplied, err := k.supplied()
	return err == nil && supplied(q) == key
}

// A variant is all that sets the questions apart from plain cuts in a file's graph.
type variant []byte

func variantOf(p *network.Parsed, common schema.Question) (v variant) {
	it := &p.Items
	if isOneWay := p.Direction(); isOneWay != nil {
		v = v.withMarks("arcs", p.Graph.NumEdges(), func(id int) bool { return isOneWay(graphcore.EdgeID(id)) })
	}
	if it.Vertices {
		v = v.with("vertices", it.Weight.Scale, it.VertexWeights)
	}
	if it.HasCosts() {
		v = v.with("costs", it.Cost.Scale, it.Costs)
	}
	if common.Command.IsInterdiction() {
		v = v.withMarks("interdiction", len(it.Protected), func(id int) bool { return it.Protected[id] })
	}
	if common.RemovesGenerators() {
		v = fmt.Appendf(v, "generators, and edges %t", common.RemovesEdges())
	}
	if common.Command == schema.Harden || common.Top.Given {
		v = fmt.Appendf(v, "%s top %q budget %q", common.Command, common.Top, common.MostHardened)
	}
	if len(common.Without) > 0 || common.LoadScale != "" {
		v = fmt.Appendf(v, "without %v load %q", common.Without, common.LoadScale)
	}
	return v
}

// with records some numbers under a name.
func (v variant) with(name string, scale decimal.Scale, numbers []graphcore.Weight) variant {
	v = fmt.Appendf(v, "%s %d %d", name, scale, len(numbers))
	for _, x := range numbers {
		v = binary.AppendVarint(v, int64(x))
	}
	return v
}

// withMarks records under a name which of so many items are marked.
func (v variant) withMarks(name string, items int, isMarked func(id int) bool) variant {
	var marked []graphcore.Weight
	for id := range items {
		if isMarked(id) {
			marked = append(marked, graphcore.Weight(id))
		}
	}
	return v.with(name, 0, marked)
}

func keysOf(f *graphio.File, v variant) func(Query) string {
	graph := fnv.New64a()
	out := bufio.NewWriter(graph)
	for vertex := range graphcore.Vertex(f.Graph.NumVertices()) {
		out.WriteString(f.Name(vertex))
		out.WriteByte(0)
	}
	var record []byte
	for id, e := range f.Graph.Edges() {
		record = record[:0]
		for _, x := range [...]int64{int64(f.Position(id)), int64(e.U), int64(e.V), int64(e.Weight)} {
			record = binary.AppendVarint(record, x)
		}
		out.Write(record)
	}
	out.Write(v)
	out.Flush()
	return func(q Query) string {
		key := fnv.New64a()
		fmt.Fprintf(key, "%x %d %q %q %q %q", graph.Sum64(), f.Scale, q.Source, q.Sink, q.K, q.MaxWeight)
		if q.MaxCost != "" {
			fmt.Fprintf(key, " %q", q.MaxCost)
		}
		if q.Top != "" || q.Budget != "" {
			fmt.Fprintf(key, " top %q budget %q", q.Top, q.Budget)
		}
		if len(q.Without)+len(q.Protect) > 0 || q.LoadScale != "" {
			fmt.Fprintf(key, " what if %q %q %q", q.Without, q.Protect, q.LoadScale)
		}
		if q.Certificate {
			fmt.Fprint(key, " certificate")
		}
		return fmt.Sprintf("%016x", key.Sum64())
	}
}
