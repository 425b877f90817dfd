package local

import "math"

const (
	// An annealing ends at the coldest temperature, in mean weights. It starts at a random one, from
	// the mildest up to a little above where a spin glass melts, which grows with the root of its degree.
	coldest, mildest, meltingFactor = 0.1, 0.3, 0.55

	// A descent ends with a sweep that flips less than one variable in this many.
	worthASweep = 500
)

// sweep visits each variable, and flips it if that raises the energy by less than a random share
// of the temperature. It returns the number of flips.
func (s *Searcher) sweep(temperature float64) (flips int, err error) {
	// A rise of this many temperatures is so unlikely to be taken that no number is drawn.
	const hopeless = 12
	for v := int32(1); int(v) < s.Variables; v++ {
		rise := s.rise(s.violated, s.effectOf(v))
		if rise < 0 || rise < hopeless*temperature && rise < temperature*s.rng.ExpFloat64() {
			s.flip(v)
			flips++
		}
		if err := s.spend(); err != nil {
			return 0, err
		}
	}
	s.offer()
	return flips, nil
}

// descend flips single variables for as long as many of them lower the energy.
func (s *Searcher) descend() error {
	for {
		if flips, err := s.sweep(0); err != nil || flips <= s.Variables/worthASweep {
			return err
		}
	}
}

// anneal cools geometrically, as in Kirkpatrick, Gelatt and Vecchi (1983).
func (s *Searcher) anneal(sweeps int) error {
	unit := s.meanWeight
	if s.violated.size > s.sizeLimit {
		unit += s.multiplier
	}
	sizePerVariable := float64(s.task.Total.Cost) / float64(s.Variables)
	hottest := meltingFactor * math.Sqrt(1+2*sizePerVariable)
	temperature := mildest * math.Pow(hottest/mildest, s.rng.Float64())
	cooling := math.Pow(coldest/temperature, 1/float64(sweeps))
	for range sweeps {
		if _, err := s.sweep(unit * temperature); err != nil {
			return err
		}
		temperature *= cooling
	}
	return nil
}
