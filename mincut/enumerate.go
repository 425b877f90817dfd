package mincut

// All the enumerations search one kind of tree, by the partitioning of Lawler
// (1972). A subproblem pins some vertices to each side and computes a minimum cut
// between the pinned sets. It then lists vertices x_1..x_r to branch on, and its
// i-th child pins x_1..x_{i-1} as the cut has them and x_i the other way. The
// children are disjoint, so no cut comes twice, and the list is chosen so that
// they hold every wanted cut but the subproblem's own.

import (
	"context"
	"iter"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// MinimumCuts yields, once each, the cuts with the fewest edges. The time from
// one to the next is O(λ·m), amortized.
//
// It fails with [ErrInseparable] or the context's error. The sequence is lazy
// and ends early when ctx does, so check ctx.Err() before you take it as whole.
func MinimumCuts(ctx context.Context, g graphcore.Graph, t graphcore.Terminals) (iter.Seq[graphcore.Cut], error) {
	frozen, err := graphcore.Prepare(g, t)
	if err != nil {
		return nil, err
	}
	flow, err := new(UnitSolver).Value(ctx, frozen, t, graphcore.MaxSize)
	if err != nil {
		return nil, err
	}
	return MinimalCuts(ctx, frozen, t, flow)
}

// MinimalCuts yields, once each, the cuts of at most k edges of which no proper
// subset is a cut. It visits each of them, and some cuts of at most k edges that
// are not minimal, in O(k²·m) time apiece. Otherwise it is like [MinimumCuts].
func MinimalCuts(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, k int) (iter.Seq[graphcore.Cut], error) {
	return enumerate(ctx, g, t, k, (*enumerator).expandMinimal)
}

// ImportantCuts yields, once each, the minimal cuts of at most k edges such that
// no cut of as many edges or fewer lets the sources reach strictly more. There
// are at most 4^k, and all take O(4^k·k·m). Otherwise it is like [MinimumCuts].
// The notion is that of Marx (2006).
func ImportantCuts(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, k int) (iter.Seq[graphcore.Cut], error) {
	return enumerate(ctx, g, t, k, (*enumerator).expandImportant)
}

// A pinning is a vertex with its side in a subproblem's cut.
type pinning struct {
	v    vertex
	side role
}

// An expansion is what a subproblem gives.
type expansion struct {
	wanted   bool      // whether its cut is one to yield
	cut      []edgeID  // if wanted
	branchOn []pinning // x_1..x_r
}

// An expander expands the subproblem whose maximum flow the router holds.
type expander func(*enumerator) (expansion, error)

// A branching is a subproblem with children still to visit.
type branching struct {
	start    checkpoint // the state in which all of branchOn is free
	branchOn []pinning  // one for each such child
}

type enumerator struct {
	router
	terminals graphcore.Terminals
	stack     []branching

	side     []role // by vertex: its side in the subproblem's cut
	attached []bool // by vertex: whether a flood has reached it
	listed   []bool // by vertex: whether it is in branchOn
	branchOn []pinning
	queue    []vertex
	unpinned router // tests a cut for importance
}

func enumerate(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, k int, expand expander) (iter.Seq[graphcore.Cut], error) {
	frozen, err := graphcore.Prepare(g, t)
	if err != nil {
		return nil, err
	}
	if frozen.Tied(t).Same(t.Source[0], t.Sink[0]) {
		return nil, ErrInseparable
	}
	t = graphcore.Terminals{Source: slices.Clone(t.Source), Sink: slices.Clone(t.Sink)}
	return func(yield func(graphcore.Cut) bool) {
		newEnumerator(ctx, frozen.NumVertices(), t).run(frozen, k, expand, yield)
	}, nil
}

func newEnumerator(ctx context.Context, vertices int, t graphcore.Terminals) *enumerator {
	return &enumerator{
		router:    router{undoable: true, poll: newPoller(ctx)},
		terminals: t,
		side:      make([]role, vertices),
		attached:  make([]bool, vertices),
		listed:    make([]bool, vertices),
		unpinned:  router{poll: newPoller(ctx)},
	}
}

// run yields the wanted cuts of at most k edges. The input is checked, so any error
// is the context's. The caller has it there.
func (e *enumerator) run(g *graphcore.Frozen, k int, expand expander, yield func(graphcore.Cut) bool) {
	if err := e.reset(g, e.terminals); err == nil {
		_ = e.walk(min(k, g.NumEdges()), expand, yield)
	}
}

// walk visits the subproblems depth first, and yields their wanted cuts.
func (e *enumerator) walk(k int, expand expander, yield func(graphcore.Cut) bool) error {
	for {
		if err := e.augment(k + 1); err != nil {
			return err
		}
		if e.value <= k {
			x, err := expand(e)
			if err != nil {
				return err
			}
			if x.wanted {
				cut, err := e.g.Cut(x.cut)
				if err != nil || !yield(cut) {
					return err
				}
			}
			if len(x.branchOn) > 0 {
				e.stack = append(e.stack, branching{start: e.checkpoint(), branchOn: x.branchOn})
			}
		}
		if len(e.stack) == 0 {
			return nil
		}
		if err := e.enterNextChild(); err != nil {
			return err
		}
	}
}

// enterNextChild sets the pins of the next subproblem. Children go last first:
// the most pinned have the smallest subtrees.
func (e *enumerator) enterNextChild() error {
	parent := &e.stack[len(e.stack)-1]
	if err := e.rewind(parent.start); err != nil {
		return err
	}
	last := len(parent.branchOn) - 1
	kept, flipped := parent.branchOn[:last], parent.branchOn[last]
	for _, p := range kept {
		e.pin(p.v, p.side)
	}
	e.pin(flipped.v, flipped.side.other())
	e.poll.charge(len(parent.branchOn))
	parent.branchOn = kept
	if len(kept) == 0 {
		e.stack = e.stack[:len(e.stack)-1]
	}
	return nil
}
