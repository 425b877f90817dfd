package front

import "sort"

// A front also serves as a lower bound set (Ehrgott and Gandibleux, 2007): it bounds some
// solutions if each of them is at least as costly and as heavy as one of its points. Free
// bounds all solutions, and AppendMin gives the bound on a union.

// Tighter returns the lower bound set that says all that a and b do, in O(|a|+|b|).
func Tighter(a, b Front) Front {
	var both Front
	for len(a) > 0 && len(b) > 0 {
		p := Pair{Cost: max(a[0].Cost, b[0].Cost), Weight: max(a[0].Weight, b[0].Weight)}
		both = both.Extend(p)
		if a[0].Weight > b[0].Weight {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return both
}

// RulesOut reports whether a lower bound set leaves no solution within a limit, in O(log |f|).
func (f Front) RulesOut(limit Pair) bool {
	beyond := sort.Search(len(f), func(i int) bool { return f[i].Cost > limit.Cost })
	return beyond == 0 || f[beyond-1].Weight > limit.Weight
}

// Extend adds a pair that costs at least as much as the last point, and keeps f a front.
func (f Front) Extend(p Pair) Front {
	if len(f) > 0 {
		last := f[len(f)-1]
		if last.Weight <= p.Weight {
			return f
		}
		if last.Cost == p.Cost {
			f = f[:len(f)-1]
		}
	}
	return append(f, Point{Pair: p})
}

// Coarse returns a lower bound set for f that has at most that many points.
func (f Front) Coarse(points int) Front {
	if len(f) <= points {
		return f
	}
	coarse := make(Front, points)
	for i := range coarse {
		run := f[i*len(f)/points : (i+1)*len(f)/points]
		coarse[i].Pair = run.Ideal()
	}
	return coarse
}

// SumOfBounds returns a lower bound set for two independent parts together, in O(|a|·|b|) for
// a few points each. Unlike an [Adder], it cannot be stopped.
func SumOfBounds(a, b Front) Front {
	if len(a) < len(b) {
		a, b = b, a
	}
	var s Adder
	for _, y := range b {
		s.mergeShift(a.Within(NoLimit.Minus(y.Pair)), y)
	}
	sum := make(Front, len(s.best))
	for i, c := range s.best {
		sum[i].Pair = c.Pair
	}
	return sum
}
