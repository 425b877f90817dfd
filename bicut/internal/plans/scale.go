package plans

import (
	"math/bits"

	"github.com/flowaug/cutkit/graphcore"
)

// Endless stands for a flow with no limit. It is above every other.
const Endless = graphcore.MaxWeight + 1

// scaledBits is how many the sum of the capacities is scaled up to. A price that is rounded down then
// loses next to nothing, and a float still holds it.
const scaledBits = 48

// A scale multiplies the model's capacities by a power of two.
type scale struct {
	shift int
	total graphcore.Weight // of the limited capacities, as the model has them
}

func scaleFor(total graphcore.Weight) scale {
	return scale{shift: max(scaledBits-bits.Len64(uint64(total)), 0), total: total}
}

func (s scale) scaled(capacity graphcore.Weight) int64 {
	if capacity == graphcore.Uncuttable {
		return int64(Endless)
	}
	return int64(capacity) << s.shift
}

// target returns the least scaled bound which shows that a flow is not below a threshold.
func (s scale) target(threshold graphcore.Weight) int64 {
	return int64(min(threshold-1, s.total))<<s.shift + 1
}

// unscaled returns the least flow that a scaled bound allows.
func (s scale) unscaled(bound int64) graphcore.Weight {
	return graphcore.Weight((bound-1)>>s.shift + 1)
}
