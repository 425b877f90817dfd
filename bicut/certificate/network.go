package certificate

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/flowaug/cutkit/bicut/certificate/internal/checker"
)

// Unlimited is an amount that cannot be paid, or a supply or demand with no limit. It equals graphcore.Uncuttable.
const Unlimited int64 = math.MinInt64

// A Network is a graph with what may be removed from it, and its terminals or its supplies. A weight
// w stands for w/10^WeightScale in the file's unit, and so do capacities, supplies and demands.
type Network struct {
	Vertices               []Vertex
	Edges                  []Edge
	Generators             []Generator
	Sources, Sinks         []int // places in Vertices; they cannot be removed
	Interdiction           bool  // a solution is a plan, and its weight is the flow that it leaves
	RemoveVertices         bool  // and not edges or generators
	WeightScale, CostScale int
}

// A Vertex needs a Cost only with RemoveVertices, and a Weight only in a cut of vertices.
type Vertex struct {
	Name                         string
	Weight, Cost, Supply, Demand int64
}

// An Edge costs 1 where the budget is a size, and is protected by a Cost that is [Unlimited].
type Edge struct {
	ID, From, To int // its id in certificates, and places in Vertices
	OneWay       bool
	Weight, Cost int64
}

// A Generator is a further supply at a vertex. Its fields are as those of an [Edge].
type Generator struct {
	ID, At       int
	Supply, Cost int64
}

// check fails for a vertex that there is not, or for a negative amount or scale.
func (n Network) check() error {
	places := slices.Concat(n.Sources, n.Sinks)
	var amounts []int64
	for _, v := range n.Vertices {
		amounts = append(amounts, v.Weight, v.Cost, v.Supply, v.Demand)
	}
	for _, e := range n.Edges {
		places = append(places, e.From, e.To)
		amounts = append(amounts, e.Weight, e.Cost)
	}
	for _, g := range n.Generators {
		places = append(places, g.At)
		amounts = append(amounts, g.Supply, g.Cost)
	}
	if i := slices.IndexFunc(places, func(v int) bool { return v < 0 || v >= len(n.Vertices) }); i >= 0 {
		return fmt.Errorf("the network has no vertex %d", places[i])
	}
	if i := slices.IndexFunc(amounts, func(x int64) bool { return x < 0 && x != Unlimited }); i >= 0 {
		return fmt.Errorf("the network has the negative amount %d", amounts[i])
	}
	if min(n.CostScale, n.WeightScale) < 0 || max(n.CostScale, n.WeightScale) > checker.MaxDigits {
		return fmt.Errorf("the network's scales must be from 0 to %d", checker.MaxDigits)
	}
	return nil
}

// A posing is a network on its way to arcs, as the table of docs/certificates.md has them.
type posing struct {
	Network
	graph          checker.Graph
	entries, exits []int // by vertex: its nodes, which are the same unless vertices are removed
}

func (n Network) pose() (*checker.Graph, error) {
	if err := n.check(); err != nil {
		return nil, err
	}
	p := posing{Network: n}
	p.graph = checker.Graph{Nodes: checker.FirstNode, Subjects: map[checker.Subject]int{}, Scales: [2]int{n.CostScale, n.WeightScale}}
	p.addVertices()
	for _, v := range n.Sources {
		p.addArc(checker.Source, p.entries[v], Unlimited, Unlimited, checker.NoItem)
	}
	for _, v := range n.Sinks {
		p.addArc(p.exits[v], checker.Sink, Unlimited, Unlimited, checker.NoItem)
	}
	for _, e := range n.Edges {
		item, cost := p.addItem("edge", e.ID, e.Cost)
		p.addArc(p.exits[e.From], p.entries[e.To], cost, e.Weight, item)
		if !e.OneWay {
			p.addArc(p.exits[e.To], p.entries[e.From], cost, e.Weight, item)
		}
	}
	for _, g := range n.Generators {
		item, cost := p.addItem("generator", g.ID, g.Cost)
		p.addArc(checker.Source, p.entries[g.At], cost, g.Supply, item)
	}
	return &p.graph, nil
}

// addVertices gives each its nodes, with the arcs of its own.
func (p *posing) addVertices() {
	isRemovable := p.removableVertices()
	for i, v := range p.Vertices {
		var entry, exit int
		if p.RemoveVertices {
			entry, exit = p.addNode(v.Name, "entry"), p.addNode(v.Name, "exit")
			if !isRemovable[i] {
				v.Cost = Unlimited
			}
			if p.Interdiction {
				v.Weight = Unlimited
			}
			p.addArc(entry, exit, v.Cost, v.Weight, checker.NoItem)
		} else {
			entry = p.addNode(v.Name, "")
			exit = entry
		}
		if v.Supply != 0 {
			p.addArc(checker.Source, entry, Unlimited, v.Supply, checker.NoItem)
		}
		if v.Demand != 0 {
			p.addArc(exit, checker.Sink, Unlimited, v.Demand, checker.NoItem)
		}
		p.entries, p.exits = append(p.entries, entry), append(p.exits, exit)
	}
}

// removableVertices leaves out the terminals, and if there are any, each vertex that has no edge.
func (p *posing) removableVertices() []bool {
	terminals := slices.Concat(p.Sources, p.Sinks)
	isRemovable := slices.Repeat([]bool{len(terminals) == 0}, len(p.Vertices))
	for _, e := range p.Edges {
		isRemovable[e.From], isRemovable[e.To] = true, true
	}
	for _, v := range terminals {
		isRemovable[v] = false
	}
	return isRemovable
}

func (p *posing) addNode(name, end string) (node int) {
	node = p.graph.Nodes
	p.graph.Nodes++
	p.graph.Subjects[checker.Subject{Kind: "vertex", Name: name, End: end}] = node
	return node
}

// addItem numbers an edge or a generator, after all nodes, and returns what removing it costs.
func (p *posing) addItem(kind string, id int, cost int64) (item int, costOfRemoval int64) {
	item = p.graph.Nodes + p.graph.Items
	p.graph.Items++
	if p.Interdiction {
		p.graph.Subjects[checker.Subject{Kind: kind, Name: strconv.Itoa(id)}] = item
	}
	if p.RemoveVertices {
		return item, Unlimited
	}
	return item, cost
}

func (p *posing) addArc(tail, head int, cost, weight int64, item int) {
	arc := checker.Arc{Tail: tail, Head: head, Item: item}
	offer := func(branch checker.Branch, price checker.Pair) {
		if !slices.Contains(price[:], Unlimited) {
			arc.Options = append(arc.Options, checker.Option{Price: price, Branch: branch})
		}
	}
	if p.Interdiction {
		offer(checker.First, checker.Pair{checker.Weight: weight}) // to stay
		offer(checker.Second, checker.Pair{checker.Cost: cost})    // to be removed
	} else {
		offer(checker.First, checker.Pair{cost, weight})
	}
	p.graph.Arcs = append(p.graph.Arcs, arc)
}
