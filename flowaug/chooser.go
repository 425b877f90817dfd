package flowaug

import (
	"math/rand/v2"

	"github.com/flowaug/cutkit/mincut"
)

// A chooser makes every guess of the paper's algorithm. Outside tests it is
// dice. In tests it knows the cut, which shows that each right guess has a
// chance, however small.
type chooser interface {
	choose(guess) int
}

// A topic is what a guess is about.
type topic uint8

const (
	aboutMode       topic = iota // singleMode or multipleMode
	aboutColour                  // of bundle index: blue or red
	aboutWholeSize               // whether k' = k, for k = index: no or yes
	aboutSize                    // k'
	aboutRegionFlow              // edges of the core in a region: λ_i*
	aboutRegionSize              // edges of the cut in a region: k_i
	aboutTypeCount               // λ_γ, for γ = index
	aboutType                    // of crossing index
	aboutCrossSize               // edges of the cut among the crossings: k_C
)

// A guess asks for a number from low to high. The other fields say what it means.
type guess struct {
	about     topic
	low, high int
	odds      []int // by number less low; nil if all are as likely

	in        *part
	bundles   *mincut.Decomposition
	index     int
	region    []vertex // with the terminals, it holds both ends of the edges meant
	crossings []crossing
}

// dice make each guess at random.
type dice struct {
	*rand.Rand
}

func (d dice) choose(g guess) int {
	if g.odds == nil {
		return g.low + d.IntN(g.high-g.low+1)
	}
	return g.low + d.weighted(g.odds)
}

// weighted returns an index with a chance in proportion to its odds.
func (d dice) weighted(odds []int) int {
	total := 0
	for _, x := range odds {
		total += x
	}
	ticket := d.IntN(total)
	i := 0
	for ticket >= odds[i] {
		ticket -= odds[i]
		i++
	}
	return i
}
