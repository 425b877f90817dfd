package front

import (
	"cmp"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/work"
)

// A Region is a search region, as the list of its local upper bounds (Klamroth, Lacour and
// Vanderpooten, 2015). It holds every pair that is within one of them. They come by strictly
// rising cost and falling weight. Only Extend changes one.
type Region []Pair

// Contains reports whether the pair is in the region.
func (r Region) Contains(p Pair) bool { return p.Weight <= r.MaxWeight(p.Cost) }

// MaxWeight returns the greatest weight in the region at a cost, or -1 if there is none.
func (r Region) MaxWeight(cost Cost) graphcore.Weight {
	i, _ := slices.BinarySearchFunc(r, cost, func(upper Pair, cost Cost) int { return cmp.Compare(upper.Cost, cost) })
	if i == len(r) {
		return -1
	}
	return r[i].Weight
}

// Box returns the least limit that holds the region, which must not be empty.
func (r Region) Box() Pair { return Pair{Cost: r[len(r)-1].Cost, Weight: r[0].Weight} }

// Extend adds a local upper bound that costs at least as much as the last. Like append, it may
// reuse the memory of r.
func (r Region) Extend(upper Pair) Region {
	if upper.Cost < 0 || upper.Weight < 0 {
		return r
	}
	for len(r) > 0 && r[len(r)-1].Weight <= upper.Weight {
		r = r[:len(r)-1]
	}
	if len(r) > 0 && r[len(r)-1].Cost == upper.Cost {
		return r
	}
	return append(r, upper)
}

// Intersect returns what is in both regions.
func (r Region) Intersect(other Region) Region {
	both := make(Region, 0, len(r)+1)
	for len(r) > 0 && len(other) > 0 {
		if r[0].Cost > other[0].Cost {
			r, other = other, r
		}
		both = both.Extend(Pair{Cost: r[0].Cost, Weight: min(r[0].Weight, other[0].Weight)})
		r = r[1:]
	}
	return both
}

// Without returns the region less the local upper bounds that a test picks.
func (r Region) Without(drop func(upper Pair) bool) Region {
	if !slices.ContainsFunc(r, drop) {
		return r
	}
	return slices.DeleteFunc(slices.Clone(r), drop)
}

// Minus returns the pairs that are in r once p is added to them.
func (r Region) Minus(p Pair) Region {
	if p == (Pair{}) {
		return r
	}
	rest := make(Region, 0, len(r))
	for _, upper := range r {
		rest = rest.Extend(upper.Minus(p))
	}
	return rest
}

// Less returns the pairs that are in r once some point of f is added to them. It costs and
// fails as [Adder.AppendSum] does.
func (r Region) Less(f Front, meter *work.Meter) (Region, error) {
	switch {
	case len(r) == 0 || len(f) == 0:
		return nil, nil
	case len(f) == 1:
		return r.Minus(f[0].Pair), meter.Spend(len(r))
	}
	// Measured down from the box, the local upper bounds are a front, to which f adds.
	box := r.Box()
	used := make(Front, 0, len(r))
	for _, upper := range slices.Backward(r) {
		used = append(used, Point{Pair: box.Minus(upper)})
	}
	adder := Adder{Limit: box, Meter: meter}
	used, err := adder.AppendSum(nil, used, f)
	if err != nil {
		return nil, err
	}
	rest := make(Region, 0, len(used))
	for _, p := range slices.Backward(used) {
		rest = append(rest, box.Minus(p.Pair))
	}
	return rest, nil
}
