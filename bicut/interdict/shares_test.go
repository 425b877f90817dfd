package interdict

import (
	"math/rand/v2"
	"testing"

	"github.com/flowaug/cutkit/internal/front"
)

func TestTheBestSharesGiveTheBoundOfAll(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 0))
	for range 100 {
		flows, costs := make([]weight, 5000), make([]front.Cost, 5000)
		for i := range flows {
			flows[i], costs[i] = weight(rng.IntN(50)), front.Cost(rng.IntN(200))
		}
		budget := front.Cost(rng.IntN(1 << rng.IntN(20)))
		const whole = 1 << 30
		got, want := mostWithin(bestShares(flows, costs, budget), budget, whole), mostWithin(bestShares(flows, costs, front.MaxCost), budget, whole)
		if got != want {
			t.Fatalf("within %d: got %d, want %d", budget, got, want)
		}
	}
}
