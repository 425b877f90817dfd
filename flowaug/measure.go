package flowaug

import (
	"context"
	"fmt"
	"math"
)

// z95 is the normal quantile of a two-sided 95% interval.
const z95 = 1.959964

// A Rate is how often a method succeeded on a cut.
type Rate struct {
	Successes, Trials int

	// Low and High bound a sampler's probability of success with 95% confidence,
	// by Wilson's interval. If the method's sequence came to its own end, as a
	// cover does, both are the exact share of its members.
	Low, High float64
}

// Measure runs a method with budget k for up to the given number of trials, and
// counts those that succeed on z. It fails as the method does, or with
// [ErrArgument] unless trials is positive. When ctx ends, it returns the rate so
// far with the context's error.
func Measure(ctx context.Context, m Method, z *Target, k, trials int) (Rate, error) {
	if m == nil || z == nil || trials <= 0 {
		return Rate{}, fmt.Errorf("%w: Measure needs a method, a target and at least one trial", ErrArgument)
	}
	augmentations, err := m.Augmentations(ctx, z.g, z.terminals, k)
	if err != nil {
		return Rate{}, err
	}
	var r Rate
	ranOut := true // whether the sequence ended before the trials did
	for a := range augmentations {
		if r.Trials == trials {
			ranOut = false
			break
		}
		r.Trials++
		if z.Succeeds(a) {
			r.Successes++
		}
	}
	err = ctx.Err()
	switch {
	case r.Trials == 0:
		r.Low, r.High = 0, 1
	case ranOut && err == nil:
		r.Low, r.High = r.share(), r.share()
	default:
		r.Low, r.High = r.wilsonInterval()
	}
	return r, err
}

func (r Rate) share() float64 { return float64(r.Successes) / float64(r.Trials) }

// wilsonInterval is the 95% score interval of Wilson (1927).
func (r Rate) wilsonInterval() (low, high float64) {
	n := float64(r.Trials)
	share := r.share()
	middle := share + z95*z95/(2*n)
	spread := z95 * math.Sqrt(share*(1-share)/n+z95*z95/(4*n*n))
	scale := 1 + z95*z95/n
	low, high = (middle-spread)/scale, (middle+spread)/scale

	// Rounding must not push an end past the share, or out of the unit interval.
	return max(0, min(share, low)), min(1, max(share, high))
}
