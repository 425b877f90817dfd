package mincut

// Reduced-cost fixing for cuts.
//
// The capacity of any cut is the minimum, plus the residual capacity of the arcs
// that leave its source side, plus the excess on its sink side and the deficit on
// its source side. These terms are the reduced costs, and none is negative. So a
// cut within some slack of the minimum cannot pay more than the slack in any of
// them. With no slack, this is the description of all minimum cuts by Picard and
// Queyranne (1980).

import "github.com/flowaug/cutkit/graphcore"

type tieScratch struct {
	fixed       []role   // by vertex: the terminal to whose side it is fixed, or free
	reducedCost []uint64 // by vertex: the least that it would cost on the far side
	components  componentSearch
}

// Tie joins, in p, vertices that are on the same side of every cut whose
// capacity exceeds the minimum by at most slack. Contracting them keeps all
// those cuts. With slack 0 it finds every such pair; otherwise, those that the
// present flow shows. It is reduced-cost fixing, and takes O(m).
//
// It does nothing unless a solve has succeeded since the last change, slack is
// a finite weight, and p has the network's vertices.
func (n *Network) Tie(slack graphcore.Weight, p *graphcore.Partition) {
	if !n.solved || slack < 0 || p == nil || p.NumVertices() != n.vertices {
		return
	}
	s := &n.ties
	s.fixed = append(s.fixed[:0], n.role...)
	s.reducedCost = resized(s.reducedCost, n.vertices)
	p.JoinAll(n.fixToSide(sourceRole, uint64(slack)))
	p.JoinAll(n.fixToSide(sinkRole, uint64(slack)))
	s.components.joinAll(&n.pseudoflow, s.fixed, uint64(slack), p)
}

// fixToSide grows a terminal's side by each vertex that it would cost more than
// the slack to leave out, and returns all of the side.
func (n *Network) fixToSide(side role, slack uint64) []vertex {
	fixed, reducedCost := n.ties.fixed, n.ties.reducedCost
	queue := n.queue[:0]
	for v := range n.nodes {
		imbalance := n.nodes[v].excess
		if side == sinkRole {
			imbalance = -imbalance
		}
		reducedCost[v] = uint64(max(imbalance, 0))
		if fixed[v] == side || fixed[v] == free && reducedCost[v] > slack {
			fixed[v] = side
			queue = append(queue, vertex(v))
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, a := range n.out(queue[i]) {
			if fixed[a.to] != free {
				continue
			}
			residual := a.residual
			if side == sinkRole {
				residual = n.arcs[a.back].residual
			}
			// The sum might wrap around, but the difference cannot.
			if slackLeft := slack - reducedCost[a.to]; residual <= slackLeft {
				reducedCost[a.to] += residual
				continue
			}
			fixed[a.to] = side
			queue = append(queue, a.to)
		}
	}
	return queue
}
