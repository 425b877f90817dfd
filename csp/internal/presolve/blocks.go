package presolve

// Blocks. Join the two variables of each symmetric rule, and join those of any other to each
// other and to the constant. A cut vertex of that graph is the constant, or else all that lies
// behind it is symmetric, and can be flipped to suit it. Either way the blocks are independent.

import (
	"slices"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/work"
)

// A visit is a variable in the depth-first search of Hopcroft and Tarjan (1973).
type visit struct {
	number int32 // in the order of the search, from 1
	low    int32 // the least number that an edge from its subtree reaches
	parent int32
	next   int32 // how many of its neighbours have been looked at
	block  int32 // the index of the block of the edge to its parent
}

// Blocks returns the blocks of a problem, each after the one that its anchor's value comes from.
// It returns none if there are fewer than two.
func Blocks(p *rules.Problem, meter *work.Meter) ([]rules.Part, error) {
	neighbours, err := neighboursOf(p, meter)
	if err != nil {
		return nil, err
	}
	visits, order, err := searchDepthFirst(neighbours, p.Variables, meter)
	if err != nil {
		return nil, err
	}
	var anchors []int32
	for _, v := range order {
		child := &visits[v]
		switch parent := visits[child.parent]; {
		case child.parent == v:
		case child.low >= parent.number:
			child.block = int32(len(anchors))
			anchors = append(anchors, child.parent)
		default:
			child.block = parent.block
		}
	}
	if len(anchors) < 2 {
		return nil, nil
	}

	indices := make([][]int32, len(anchors))
	for i, rule := range p.Rules {
		var deepest visit
		for l := range rule.Body.Literals {
			if visits[l.Var()].number > deepest.number {
				deepest = visits[l.Var()]
			}
		}
		indices[deepest.block] = append(indices[deepest.block], int32(i))
	}
	extractor := rules.NewExtractor(p)
	blocks := make([]rules.Part, len(anchors))
	for i := range blocks {
		blocks[i], err = extractor.Extract(indices[i], anchors[i:i+1], meter)
		if err != nil {
			return nil, err
		}
	}
	return blocks, nil
}

// edgesOf yields the edges of a rule: a fan around the constant, unless it is symmetric.
func edgesOf(b rules.Body, yield func(u, v int32)) {
	if x, y, ok := b.Equality(); ok {
		yield(x.Var(), y.Var())
		return
	}
	var last int32
	for l := range b.Literals {
		yield(0, l.Var())
		if last != 0 {
			yield(last, l.Var())
		}
		last = l.Var()
	}
}

func neighboursOf(p *rules.Problem, meter *work.Meter) (*adjacency.Lists[int32], error) {
	lists := new(adjacency.Lists[int32])
	forEachEdge := func(visit func(u, v int32)) error {
		for _, rule := range p.Rules {
			edgesOf(rule.Body, visit)
			if err := meter.Spend(rules.Steps + len(rule.Body)); err != nil {
				return err
			}
		}
		return nil
	}
	lists.Reset(p.Variables)
	err := forEachEdge(func(u, v int32) {
		lists.Count(u)
		lists.Count(v)
	})
	if err != nil {
		return nil, err
	}
	lists.Allocate()
	return lists, forEachEdge(func(u, v int32) {
		lists.Add(u, v)
		lists.Add(v, u)
	})
}

// searchDepthFirst starts from the constant. A root is its own parent.
func searchDepthFirst(neighbours *adjacency.Lists[int32], variables int, meter *work.Meter) (visits []visit, order []int32, err error) {
	visits = make([]visit, variables)
	enter := func(v, parent int32) {
		order = append(order, v)
		number := int32(len(order))
		visits[v] = visit{number: number, low: number, parent: parent}
	}
	order = slices.Grow(order, variables)
	for root := range int32(variables) {
		if visits[root].number != 0 {
			continue
		}
		enter(root, root)
		for v := root; v != root || int(visits[v].next) < len(neighbours.Of(v)); {
			if err := meter.Spend(work.PerEdge); err != nil {
				return nil, nil, err
			}
			here, list := &visits[v], neighbours.Of(v)
			if int(here.next) == len(list) {
				v = here.parent
				visits[v].low = min(visits[v].low, here.low)
				continue
			}
			u := list[here.next]
			here.next++
			if visits[u].number == 0 {
				enter(u, v)
				v = u
			} else {
				here.low = min(here.low, visits[u].number)
			}
		}
	}
	return visits, order, nil
}
