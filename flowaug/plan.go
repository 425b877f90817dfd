package flowaug

// The cover and the tuned sampler read one lazy tree of decisions, which this file, strands.go,
// series.go and stretch.go build. docs/cover.md has the argument and the bounds.
//
// A plan for a part and a size stands for a family of link sets. Invariants:
//   - With each link set, the part's flow is exactly that size.
//   - Each minimal cut of the part with that many edges is compatible with one.
//
// A nil plan is the empty family.

import (
	"context"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

type planKind uint8

const (
	leafPlan   planKind = iota // one member
	choicePlan                 // the members of each child
	pairPlan                   // a member of child 0 with a member of child 1
	seriesPlan                 // members of stretches that do not touch
)

type plan struct {
	kind  planKind
	links []Link // added to every member

	odds  []int // of a choice: for each child, a guess at its share of the members
	child func(i int) *plan

	series *series

	// accepts, if set, is false for members that serve no minimal cut.
	accepts func(links []Link) bool
}

// A demand says which cuts a plan for a part is for.
type demand struct {
	size   int              // their edges in the part
	total  int              // all their edges
	fixed  []edgeID         // the caller's ids of some that lie outside the part
	others graphcore.Weight // the caller's bound on those in other strands
}

// A planner makes plans, on one goroutine.
type planner struct {
	workshop
	ctx    context.Context
	caller Cover
	limit  int // on work, past which every plan is nil; 0 for none
	search pathSearch

	// Scratch for viable.go.
	implied []label
	seeds   []vertex
}

func (pl *planner) stopped() bool {
	return pl.limit > 0 && pl.work > pl.limit || pl.ctx.Err() != nil
}

// sizeOdds is how many more members a cover has for each further edge, as a guess between the
// ladder's, near 1, and the tree's, near 4. Past sizeOddsSpan edges the odds stay level, so small
// cuts keep a fair chance.
const sizeOdds, sizeOddsSpan = 3, 12

// atMost is the root: a choice of the size, from λ to k.
func (pl *planner) atMost(c *core, k int) *plan {
	root, separable := pl.divide(c.root, k)
	if !separable {
		return nil
	}
	odds := make([]int, min(k-root.flow, root.room())+1)
	odds[0] = 1
	for i := 1; i < len(odds); i++ {
		odds[i] = odds[i-1]
		if i <= sizeOddsSpan {
			odds[i] *= sizeOdds
		}
	}
	ofSize := func(i int) *plan {
		d := demand{size: root.flow + i, total: root.flow + i}
		if !pl.wanted(c.root, d) {
			return nil
		}
		return pl.sideBySide(root, d)
	}
	return &plan{kind: choicePlan, odds: odds, child: ofSize}
}

// exactly returns the plan for a part and a demand.
func (pl *planner) exactly(p *part, d demand) *plan {
	if !pl.wanted(p, d) {
		return nil
	}
	divided, separable := pl.divide(p, d.size)
	if !separable {
		return nil
	}
	return pl.sideBySide(divided, d)
}

// wanted reports whether to go on with the cuts of a part that meet a demand.
func (pl *planner) wanted(p *part, d demand) bool {
	if pl.stopped() {
		return false
	}
	return pl.caller.Prune == nil || !pl.caller.Prune(Branch{
		Graph:  p.g,
		Edges:  slices.Clone(p.edge),
		Size:   d.size,
		Fixed:  slices.Clone(d.fixed),
		Total:  d.total,
		Others: d.others,
	})
}
