package pareto

import (
	"context"

	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

func (c Corner) inner() front.Pair { return front.Pair{Cost: front.Cost(c.Size), Weight: c.Weight} }

func cornerOf(p front.Pair) Corner { return Corner{Size: int32(p.Cost), Weight: p.Weight} }

func (f Front) inner() front.Front {
	points := make(front.Front, len(f))
	for i, p := range f {
		points[i] = front.Point{Pair: Corner{Size: p.Size, Weight: p.Weight}.inner(), Witness: front.Witness(p.Proof)}
	}
	return points
}

func appendPoints(dst []Point, f front.Front) []Point {
	for _, p := range f {
		dst = append(dst, Point{Weight: p.Weight, Size: int32(p.Cost), Proof: Proof(p.Witness)})
	}
	return dst
}

func (r Region) inner() front.Region {
	pairs := make(front.Region, len(r))
	for i, c := range r {
		pairs[i] = c.inner()
	}
	return pairs
}

func regionOf(r front.Region) Region {
	corners := make(Region, len(r))
	for i, p := range r {
		corners[i] = cornerOf(p)
	}
	return corners
}

// endless returns a meter that never stops.
func endless() *work.Meter { return work.NewMeter(context.Background()) }

// must unwraps the result of work on an endless meter. That fails only where memory
// would run out, for which this package's functions have no error to return.
func must[E comparable](result []E, err error) []E {
	if err != nil {
		panic("pareto: " + err.Error())
	}
	return result
}
