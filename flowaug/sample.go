package flowaug

// Algorithm Sample, the outer loop: Figure 2 and Lemma 3.18 of the paper.
//
// A cut separates the terminals within one stretch of at most 2k bundles. Sample
// colours the bundles, hoping to make that stretch red, and its neighbours and
// all other affected bundles blue. It recurses into each red stretch and links
// across each blue one.

import (
	"iter"

	"github.com/flowaug/cutkit/mincut"
)

// The modes of a run: whether it hopes that the stretch is one bundle or more.
const (
	singleMode = iota
	multipleMode
)

// The colours of a bundle.
const (
	blue = iota
	red
)

func (r *paperRun) sample(p *part, k, flow int) []route {
	d := r.decompose(p, flow)
	switch {
	case d == nil || flow > k || d.Flow == 0 && flow > 0:
		return r.giveUp(p, flow)
	case flow == 0:
		return nil
	case d.Flow == k:
		return r.maximumFlow(p, flow)
	}
	mode := r.choose(guess{about: aboutMode, low: singleMode, high: multipleMode, in: p, bundles: d})
	colours := r.colour(p, d, mode, k)
	size := r.stretchSize(p, d, k, flow)

	routes := make([]route, flow)
	for a, b := range monochromeStretches(colours) {
		if a > 0 {
			r.links = p.linkAll(r.links, d.Bundles[a-1].Right, d.Bundles[a].Left)
		}
		bundles := b - a + 1
		var inner []route
		switch {
		case colours[a] == red && mode == singleMode && bundles == 1:
			inner = r.shortSeparationSingle(r.stretch(p, d, a, b), size, flow)
		case colours[a] == red && mode == multipleMode && 1 < bundles && bundles <= 2*size:
			inner = r.shortSeparation(r.stretch(p, d, a, b), size, flow)
		default:
			// Each interface is a terminal or is linked whole at its boundary.
			r.links = p.link(r.links, d.Bundles[a].Left[0], d.Bundles[b].Right[0])
		}
		for i, more := range inner {
			routes[i] = append(routes[i], more...)
		}
	}
	return routes
}

// monochromeStretches yields the first and last index of each maximal stretch of
// one colour.
func monochromeStretches(colours []int) iter.Seq2[int, int] {
	return func(yield func(first, last int) bool) {
		first := 0
		for last, colour := range colours {
			if last+1 < len(colours) && colours[last+1] == colour {
				continue
			}
			if !yield(first, last) {
				return
			}
			first = last + 1
		}
	}
}

// maximumFlow is the shortcut for λ = λ* = k, where the cut is already minimum.
func (r *paperRun) maximumFlow(p *part, flow int) []route {
	paths, err := r.flows.Paths(r.ctx, p.g, ends, flow)
	if err != nil {
		return r.giveUp(p, flow)
	}
	routes := make([]route, flow)
	for i, path := range paths {
		routes[i] = routeOf(p.g, path, p.callerID)
	}
	return routes
}

// colour is steps 4 and 5.
func (r *paperRun) colour(p *part, d *mincut.Decomposition, mode, k int) []int {
	odds := []int{blue: 1, red: 1}
	if mode == multipleMode {
		odds[red] = max(k, 2) - 1 // with 1/k for blue, nothing is red at k = 1
	}
	colours := make([]int, len(d.Bundles))
	for i := range colours {
		colours[i] = r.choose(guess{about: aboutColour, low: blue, high: red, odds: odds, in: p, bundles: d, index: i})
	}
	return colours
}

// stretchSize is step 6: it guesses k', the edges of the cut in the stretch.
func (r *paperRun) stretchSize(p *part, d *mincut.Decomposition, k, flow int) int {
	const no, yes = 0, 1
	if flow == k {
		return k
	}
	holdsWholeCut := r.choose(guess{about: aboutWholeSize, low: no, high: yes, in: p, bundles: d, index: k})
	if holdsWholeCut == yes {
		return k
	}
	return r.choose(guess{about: aboutSize, low: flow, high: k - 1, in: p, bundles: d})
}

// stretch is G' of step 7(b)i. Where the stretch holds a terminal, λ artificial
// edges join it to the new one, so that the cut has no edge at s' or t'.
func (r *paperRun) stretch(p *part, d *mincut.Decomposition, a, b int) *part {
	builder := r.carveStretch(p, d, a, b, func(vertex) vertex { return kept })
	for _, terminal := range [...]vertex{source, sink} {
		if old, held := r.imageOf(terminal); held {
			for range d.Flow {
				builder.addEdge(ViaLinks, terminal, old, 0)
			}
		}
	}
	return builder.build()
}
