package front

import (
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// MaxPoints is the most points that one sum may have: about 400 MB.
	MaxPoints = 1 << 24

	// A sum uses a table by cost if that has at most denseShare entries for each pair of
	// points. Scanning an entry is about that much cheaper than merging a pair.
	denseShare = 4

	// maxTable is the most entries of such a table, which is filled between two looks at the meter.
	maxTable = 1 << 20

	// minConvex is the shortest front that is worth testing for convexity.
	minConvex = 4
)

// An Adder sums fronts: it takes one point of each in every way, and keeps the nondominated
// results. That is their min-plus convolution. It is for one goroutine at a time.
type Adder struct {
	Limit  Pair    // sums beyond it are dropped
	Ledger *Ledger // may be nil if at most one of the fronts has witnesses
	Meter  *work.Meter

	best, merged []candidate
}

// A candidate is a sum of two points that has no witness of its own yet.
type candidate struct {
	Pair
	first, second Witness
}

// AppendSum appends the sum of a and b. It takes O(|a|+|b|) if both are convex with even steps,
// as sums of choices of one cost are, and O(|a|·|b|) if their costs are dense. Otherwise it merges
// the shifts of the longer one. It fails with the meter's error, or with [work.ErrTooLarge].
func (s *Adder) AppendSum(dst []Point, a, b Front) ([]Point, error) {
	if len(a) < len(b) {
		a, b = b, a
	}
	switch {
	case len(b) == 0:
		return dst, nil
	case s.Ledger != nil && s.Ledger.Full():
		return nil, work.ErrTooLarge
	case len(b) == 1:
		y := b[0]
		for _, x := range a.Within(s.Limit.Minus(y.Pair)) {
			dst = append(dst, Point{Pair: x.Plus(y.Pair), Witness: s.Ledger.Join(x.Witness, y.Witness)})
		}
		return dst, s.Meter.Spend(len(a))
	}
	if err := s.findBest(a, b); err != nil {
		return nil, err
	}
	lightest := s.Limit.Weight + 1
	for _, c := range s.best {
		if c.Weight < lightest {
			lightest = c.Weight
			dst = append(dst, Point{Pair: c.Pair, Witness: s.Ledger.Join(c.first, c.second)})
		}
	}
	return dst, s.Meter.Spend(len(a) + len(s.best))
}

// findBest fills best with candidates by rising cost, the nondominated ones among them.
func (s *Adder) findBest(a, b Front) error {
	s.best = s.best[:0]
	if a[0].Cost > s.Limit.Cost-b[0].Cost {
		return nil
	}
	if len(b) >= minConvex && a[1].Cost-a[0].Cost == b[1].Cost-b[0].Cost && a.evenAndConvex() && b.evenAndConvex() {
		s.interleave(a, b)
		return nil
	}
	low := a[0].Cost + b[0].Cost
	lastOfA, lastOfB := a[len(a)-1].Cost, b[len(b)-1].Cost
	high := min(lastOfA, s.Limit.Cost-lastOfB) + lastOfB
	if high-low < min(denseShare*Cost(len(a))*Cost(len(b)), maxTable) {
		return s.tabulate(a, b, low, high)
	}
	return s.merge(a, b)
}

// evenAndConvex reports whether each step along f adds the same cost, and saves no more weight
// than the step before.
func (f Front) evenAndConvex() bool {
	for i := 2; i < len(f); i++ {
		before, step := f[i-1].Minus(f[i-2].Pair), f[i].Minus(f[i-1].Pair)
		if step.Cost != before.Cost || step.Weight < before.Weight {
			return false
		}
	}
	return true
}

// interleave sums two convex fronts whose steps all cost the same. Each point of the sum follows
// from the one before, by the step in either front that saves more.
func (s *Adder) interleave(a, b Front) {
	for {
		if a[0].Within(s.Limit.Minus(b[0].Pair)) {
			s.best = append(s.best, candidate{Pair: a[0].Plus(b[0].Pair), first: a[0].Witness, second: b[0].Witness})
		}
		switch {
		case len(a) == 1 && len(b) == 1:
			return
		case len(b) == 1 || len(a) > 1 && a[0].Weight-a[1].Weight >= b[0].Weight-b[1].Weight:
			a = a[1:]
		default:
			b = b[1:]
		}
	}
}

// tabulate finds the lightest candidate of each cost from low to high.
func (s *Adder) tabulate(a, b Front, low, high Cost) error {
	none := candidate{Pair: Pair{Weight: graphcore.MaxWeight + 1}}
	s.best = adjacency.Filled(s.best, int(high-low+1), none)
	best := s.best
	for _, y := range b {
		for _, x := range a.Within(s.Limit.Minus(y.Pair)) {
			sum := x.Plus(y.Pair)
			if entry := &best[sum.Cost-low]; sum.Weight < entry.Weight {
				*entry = candidate{Pair: sum, first: x.Witness, second: y.Witness}
			}
		}
		if err := s.Meter.Spend(len(a)); err != nil {
			return err
		}
	}
	return nil
}

// merge folds in one shift of a after another, as Nemhauser and Ullmann (1969) do for the
// knapsack problem. Its time does not depend on how large the costs are.
func (s *Adder) merge(a, b Front) error {
	for _, y := range b {
		s.mergeShift(a.Within(s.Limit.Minus(y.Pair)), y)
		if len(s.best) > MaxPoints {
			return work.ErrTooLarge
		}
		if err := s.Meter.Spend(len(a) + len(s.merged)); err != nil {
			return err
		}
	}
	return nil
}

func (s *Adder) mergeShift(a Front, y Point) {
	old, merged := s.best, s.merged[:0]
	lightest := graphcore.MaxWeight + 1
	for len(old) > 0 || len(a) > 0 {
		var next candidate
		if len(old) == 0 || len(a) > 0 && a[0].Plus(y.Pair).before(old[0].Pair) {
			next = candidate{Pair: a[0].Plus(y.Pair), first: a[0].Witness, second: y.Witness}
			a = a[1:]
		} else {
			next = old[0]
			old = old[1:]
		}
		if next.Weight < lightest {
			lightest = next.Weight
			merged = append(merged, next)
		}
	}
	s.best, s.merged = merged, s.best
}

// AppendTotal appends the sum of any number of fronts. It adds them in a balanced tree, so
// n fronts with dense costs leave O(n log n) unions in the ledger, where adding one after
// another would leave O(n²). It fails as [Adder.AppendSum] does.
func (s *Adder) AppendTotal(dst []Point, fronts []Front) ([]Point, error) {
	switch len(fronts) {
	case 0:
		return append(dst, Free...), nil
	case 1:
		return append(dst, fronts[0].Within(s.Limit)...), nil
	}
	// The sums of the two halves wait in dst, and their own sum then takes their place.
	start := len(dst)
	dst, err := s.AppendTotal(dst, fronts[:len(fronts)/2])
	if err != nil {
		return nil, err
	}
	middle := len(dst)
	dst, err = s.AppendTotal(dst, fronts[len(fronts)/2:])
	if err != nil {
		return nil, err
	}
	end := len(dst)
	dst, err = s.AppendSum(dst, dst[start:middle], dst[middle:end])
	if err != nil {
		return nil, err
	}
	return append(dst[:start], dst[end:]...), nil
}

// Size returns how many points the adder's own memory has room for.
func (s *Adder) Size() int { return cap(s.best) + cap(s.merged) }
