package flowaug

// The plan for one stretch, bundles a to b, labels a few vertices s or t, one at a time, and drops
// a labelling whose flow exceeds the size.
//
// Both sides of a minimal cut are connected. So the right interface of bundle a has a vertex
// labelled t, and the left interface of bundle b one labelled s. That keeps the plans of different
// stretches apart. The labelling goes on until what is left has split or its flow has risen, so
// that the recursion ends.

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// A stage labels the vertices of one interface in turn.
type stage struct {
	vertices []vertex
	usual    label    // the label that most will get, unless beside is set
	beside   []vertex // for each vertex, one whose label it will mostly share
	end      ending
}

// An ending says when a stage is over.
type ending uint8

const (
	atFirstUsual ending = iota // once a vertex has the usual label, as one must
	atLast                     // once all are labelled, or the flow is the size
	atProgress                 // then too, or once the flow has risen or an edge is cut
)

// A stretch is a run of bundles as a part of its own, with a demand.
type stretch struct {
	*planner
	*part
	demand
	firstFlow int // before any label
	stages    []stage
	byOrigin  map[vertex]vertex // the inverse of origin, once needed
}

// A labelling is a node in a stretch's plan.
type labelling struct {
	labels     []label
	labelled   int      // how many inner vertices have a label
	flow       unitFlow // a maximum flow between the labels
	cutsAnEdge bool
	news       bool // whether the caller has yet to hear of a cut edge or a higher flow
	position
}

// A position says which vertex is labelled next.
type position struct {
	stage, index int
	drawn        [2]int // how often the stage has chosen the usual label, and the other
}

// inStretch returns the plan for the cuts of a strand whose stretch is bundles a to b.
func (pl *planner) inStretch(st *strand, a, b int, d demand) *plan {
	if pl.stopped() {
		return nil
	}
	s := &stretch{planner: pl, demand: d, firstFlow: st.d.Flow}
	s.part = pl.carveStretch(st.part, st.d, a, b, keepInner).build()
	s.stages = pl.stagesFor(st, a, b)
	flow, err := pl.maximumFlow(pl.ctx, s.part)
	if err != nil {
		return nil
	}
	labels := make([]label, s.g.NumVertices())
	labels[source], labels[sink] = sourceLabel, sinkLabel
	return s.next(&labelling{labels: labels, flow: flow, news: true})
}

// stagesFor must follow the carving of that stretch.
func (pl *planner) stagesFor(st *strand, a, b int) []stage {
	images := func(vertices []vertex) []vertex {
		mapped := make([]vertex, len(vertices))
		for i, v := range vertices {
			mapped[i], _ = pl.imageOf(v)
		}
		return mapped
	}
	right, left := images(st.d.Bundles[a].Right), images(st.d.Bundles[b].Left)
	stages := append(make([]stage, 0, 4),
		stage{vertices: right, usual: sinkLabel, end: atFirstUsual},
		stage{vertices: left, usual: sourceLabel, end: atFirstUsual})
	switch {
	case a < b:
		// Labelling the whole cut after bundle a splits the stretch there.
		tails, heads := make([]vertex, st.d.Flow), make([]vertex, st.d.Flow)
		for i, c := range crossingsAfter(st.part, st.d, a) {
			tails[i], _ = pl.imageOf(c.left)
			heads[i], _ = pl.imageOf(c.right)
		}
		return append(stages,
			stage{vertices: right, usual: sinkLabel, end: atLast},
			stage{vertices: heads, beside: tails, end: atLast})
	case st.d.Bundles[a].Connected:
		// One block: its flow rises unless an edge at its terminals is cut.
		return append(stages,
			stage{vertices: right, usual: sinkLabel, end: atProgress},
			stage{vertices: left, usual: sourceLabel, end: atProgress})
	}
	return stages
}

// next returns the plan below a labelling.
func (s *stretch) next(l *labelling) *plan {
	for l.stage < len(s.stages) {
		st := &s.stages[l.stage]
		if !s.over(st, l) {
			for l.index < len(st.vertices) && l.labels[st.vertices[l.index]] != unlabelled {
				l.index++
			}
			if l.index < len(st.vertices) {
				return s.branch(l, st)
			}
			if st.end == atFirstUsual {
				return nil
			}
		}
		l.position = position{stage: l.stage + 1}
	}
	if l.flow.value == s.size {
		return s.leaf(l)
	}
	below := s.exactly(s.contractLabelled(s.part, l.labels), s.demand)
	if below != nil {
		below.links = s.linkLabelled(below.links, l.labels)
		below.accepts = s.serves
	}
	return below
}

// over reports whether a stage needs no more labels.
func (s *stretch) over(st *stage, l *labelling) bool {
	switch st.end {
	case atFirstUsual:
		return slices.ContainsFunc(st.vertices, func(v vertex) bool { return l.labels[v] == st.usual })
	case atProgress:
		return l.cutsAnEdge || l.flow.value > s.firstFlow
	}
	return l.flow.value == s.size
}

// stillWanted tells the caller of a labelling's news, if it prunes.
func (s *stretch) stillWanted(l *labelling) bool {
	if s.caller.Prune == nil || !l.news {
		return true
	}
	l.news = false
	return s.wanted(s.contractLabelled(s.part, l.labels), s.demand)
}

// leaf returns the plan for a labelling whose flow is the size.
func (s *stretch) leaf(l *labelling) *plan {
	if !s.stillWanted(l) || !s.leafServes(l) {
		return nil
	}
	return &plan{kind: leafPlan, links: s.linkLabelled(make([]Link, 0, l.labelled), l.labels)}
}

// branch labels the next vertex both ways. The odds are those of Pólya's urn, under which d
// unusual labels among n have probability 1/((n+1)·C(n,d)).
func (s *stretch) branch(l *labelling, st *stage) *plan {
	if !s.stillWanted(l) {
		return nil
	}
	v, usual := st.vertices[l.index], st.usual
	if st.beside != nil {
		usual = l.labels[st.beside[l.index]]
	}
	sides := [2]label{usual, usual.opposite()}
	child := func(i int) *plan {
		extended := s.extend(l, v, sides[i])
		if extended == nil {
			return nil
		}
		extended.drawn[i]++
		return s.next(extended)
	}
	return &plan{kind: choicePlan, odds: []int{l.drawn[0] + 1, l.drawn[1] + 1}, child: child}
}

// extend returns a copy of a labelling with one more label, or nil if no minimal cut of the size
// agrees with that. Many do not, so it tries the label in place first.
func (s *stretch) extend(l *labelling, v vertex, side label) *labelling {
	s.work += s.g.NumEdges()
	if s.stopped() {
		return nil
	}
	trial := *l
	trial.labels[v] = side
	s.search.record()
	defer func() {
		l.labels[v] = unlabelled
		s.search.undo(l.flow)
	}()
	if !s.viable(&trial, v) {
		return nil
	}
	extended := trial
	extended.labels = slices.Clone(trial.labels)
	extended.labelled++
	extended.flow = trial.flow.clone()
	return &extended
}

// viable brings a labelling up to date with the new label of v, and reports whether a minimal cut
// of the size may still agree with it.
func (s *stretch) viable(l *labelling, v vertex) bool {
	labels, side := l.labels, l.labels[v]
	opposite := func(u vertex) bool { return labels[u] == side.opposite() }
	if slices.ContainsFunc(s.g.Arcs(v), func(a graphcore.Arc) bool { return opposite(a.To) }) {
		l.cutsAnEdge = true
		l.news = true
	}
	// The flow was maximum, so any path that is new has an end at v.
	for l.flow.value <= s.size && s.search.augment(&l.flow, v, side.outward(), opposite, unlimitedSteps) {
		l.news = true
	}
	return l.flow.value <= s.size && s.connectable(labels)
}
