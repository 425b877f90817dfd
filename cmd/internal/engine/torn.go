package engine

// The note on a cut that leaves a group in more pieces than it had. The sources are a group, and so are the
// sinks. Pieces are counted with arcs taken both ways, so what is called torn is so however one counts.

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/pieces"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/words"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

const (
	// leastCountTime is allowed even after the deadline, so that a stopped run of a usual size gets its note.
	leastCountTime = 100 * time.Millisecond

	// Beyond that, counting for a front takes at most one part in searchPerCount of the time of its search.
	searchPerCount = 10

	// More than fewCuts are first removed all at once, which clears most fronts with one count, but takes O(m).
	fewCuts = 16

	// mostTornListed is how many groups, or points, a note names.
	mostTornListed = 5
)

// A tearing is the groups that could be torn, and what is known so far of the cuts that tear them.
type tearing struct {
	names   []string
	members [][]graphcore.Vertex
	forest  *pieces.Forest
	out     []graphcore.EdgeID // those that it has, and the question does not

	before  []int       // by group: its pieces with nothing cut, once a cut has left one in several
	after   []int       // by group: the most pieces that a cut leaves
	tearers []bicut.Cut // those that tear some group
	counted int         // how many cuts
}

// noteTornGroups takes the one cut of an answer, or those of its front.
func (a *asking) noteTornGroups(ctx context.Context, cuts ...bicut.Cut) {
	t := a.newTearing()
	if len(t.names) == 0 || len(cuts) == 0 || a.question.Connected {
		return
	}
	counting, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(leastCountTime, cancel) })()

	err := a.countPieces(counting, t, cuts)
	if len(t.tearers) > 0 {
		a.note(schema.TornGroupNote, a.describeTearing(t)+"; "+a.adviceOnTearing(t))
	}
	switch {
	case err == nil:
	case a.question.IsFront():
		a.note(schema.TornUnknownNote, fmt.Sprintf("there was no time to see whether %d of the %d points leave a group in pieces", len(cuts)-t.counted, len(cuts)))
	default:
		a.note(schema.TornUnknownNote, "there was no time to see whether the cut leaves a group in pieces")
	}
}

func (a *asking) newTearing() *tearing {
	p := a.problem
	groups, prefix := p.Groups, "group "
	if groups == nil {
		groups, prefix = []graphio.Group{{Name: "sources", Vertices: p.Terminals.Source}, {Name: "sinks", Vertices: p.Terminals.Sink}}, "the "
	}
	t := new(tearing)
	for _, group := range groups {
		if len(group.Vertices) > 1 {
			t.names = append(t.names, prefix+group.Name)
			t.members = append(t.members, group.Vertices)
			t.after = append(t.after, 0)
		}
	}
	return t
}

// countPieces starts with the lightest cut, which is the likeliest to tear. It fails if time runs out.
func (a *asking) countPieces(ctx context.Context, t *tearing, cuts []bicut.Cut) (err error) {
	t.forest, t.out, err = a.forest(ctx)
	if err != nil {
		return err
	}
	if len(cuts) > fewCuts {
		if _, tears, err := t.count(ctx, a.edgesOfAny(cuts)); err != nil || !tears {
			return err
		}
	}
	deadline := time.Now().Add(max(leastCountTime, a.solved.Sub(a.posed)/searchPerCount))
	for _, cut := range slices.Backward(cuts) {
		if t.counted > 0 && (ctx.Err() != nil || time.Now().After(deadline)) {
			return context.DeadlineExceeded
		}
		after, tears, err := t.count(ctx, a.edgesOf(cut))
		if err != nil {
			return err
		}
		t.counted++
		if tears {
			t.tearers = append(t.tearers, cut)
		}
		for i, count := range after {
			t.after[i] = max(t.after[i], count)
		}
	}
	return nil
}

// count returns the pieces of each group without some edges, and whether any has more than it had.
func (t *tearing) count(ctx context.Context, edges []graphcore.EdgeID) (after []int, tears bool, err error) {
	after, err = t.forest.Count(ctx, t.members, slices.Concat(t.out, edges))
	if err != nil || slices.Max(after) == 1 {
		return after, false, err
	}
	if t.before == nil {
		t.before, err = t.forest.Count(ctx, t.members, t.out)
	}
	return after, !slices.Equal(after, t.before), err
}

// forest returns one of the problem's graph, and those of its edges that a what-if has taken out. All
// questions about a prepared graph share one.
func (a *asking) forest(ctx context.Context) (forest *pieces.Forest, out []graphcore.EdgeID, err error) {
	g := a.problem.Graph
	build := func(ctx context.Context) (*pieces.Forest, error) { return pieces.NewForest(ctx, g) }
	if a.prepared == nil {
		forest, err = build(ctx)
		return forest, nil, err
	}
	out, _, err = a.problem.EdgesOf(a.question.WhatIf)
	if err != nil {
		return nil, nil, err
	}
	forest, err = a.network.forests.Get(ctx, g, build)
	return forest, out, err
}

// edgesOf returns those of a cut, or those at its vertices.
func (a *asking) edgesOf(cut bicut.Cut) []graphcore.EdgeID {
	edges := slices.Clip(cut.Edges)
	for _, v := range cut.Vertices {
		for _, arc := range a.problem.Graph.Arcs(v) {
			edges = append(edges, arc.Edge)
		}
	}
	return edges
}

// edgesOfAny returns each of them once.
func (a *asking) edgesOfAny(cuts []bicut.Cut) (edges []graphcore.EdgeID) {
	isListed := make([]bool, a.problem.Graph.NumEdges())
	for _, cut := range cuts {
		for _, id := range a.edgesOf(cut) {
			if !isListed[id] {
				isListed[id] = true
				edges = append(edges, id)
			}
		}
	}
	return edges
}

func (a *asking) describeTearing(t *tearing) string {
	upTo := ""
	if len(t.tearers) > 1 {
		upTo = "up to "
	}
	var torn []string
	for i, name := range t.names {
		switch {
		case t.after[i] == t.before[i]:
		case t.before[i] == 1:
			torn = append(torn, fmt.Sprintf("%s in %s%d pieces", name, upTo, t.after[i]))
		default:
			torn = append(torn, fmt.Sprintf("%s in %s%d pieces (%d with nothing cut)", name, upTo, t.after[i], t.before[i]))
		}
	}
	groups := words.Abridged(torn, mostTornListed)
	if !a.question.IsFront() {
		return "the cut leaves " + groups
	}

	it := &a.problem.Items
	measure := "size"
	if it.HasCosts() {
		measure = "cost"
	}
	var points []string
	for _, cut := range slices.Backward(t.tearers) {
		points = append(points, it.Cost.Number(cut.Cost).String())
	}
	if len(points) == 1 {
		return fmt.Sprintf("the point of %s %s leaves %s", measure, points[0], groups)
	}
	return fmt.Sprintf("the points of %s %s leave %s", measure, words.Abridged(points, mostTornListed), groups)
}

// adviceOnTearing promises no cut, as the groups may cross.
func (a *asking) adviceOnTearing(t *tearing) string {
	p := a.problem
	const advice = "multiway --connected looks for a cut that keeps each group whole"
	switch {
	case p.Direction() != nil || p.Items.Vertices:
		return advice + ", but only of undirected edges"
	case slices.Max(t.before) > 1:
		return advice + ", but only if all are whole to begin with"
	case p.Groups == nil:
		return advice + ", given the sources as one --group and the sinks as another"
	}
	return advice
}
