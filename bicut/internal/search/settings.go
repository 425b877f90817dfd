package search

import (
	"github.com/flowaug/cutkit/bicut/internal/split"
	"github.com/flowaug/cutkit/internal/work"
)

// Settings say how a search runs. None changes the cost or the weight of a finished answer.
type Settings struct {
	Threads int // as work.Threads gives them
	Without Technique
	Tuning  Tuning
	Scratch *Scratch
}

// A Technique is a set of ways to be fast that can be switched off. They are those of package
// bicut, in the same order.
type Technique uint

const (
	SeriesParallel Technique = 1 << iota
	Fixing
	Splitting
	Probing
	Sweeping
	Elimination
	Branching
)

func (s *Settings) uses(t Technique) bool { return s.Without&t == 0 }

// Tuning has the thresholds at which steps become due. Tests lower them, so that tiny graphs
// reach every step.
type Tuning struct {
	// PollSteps is the work between two looks at the context.
	PollSteps int

	// HandOverPasses, times 8^k, is how many passes over the graph come before the safety net.
	HandOverPasses float64

	// A shrink may take ShrinkPasses over its graph, and ShrinkSteps, before bounds come first.
	ShrinkPasses, ShrinkSteps float64

	// MaxPoints caps the memory of one elimination, at 24 bytes a point.
	MaxPoints int

	// MaxHeld is how many edges and points the graphs on a path of the search may hold
	// together, before it keeps only those that have halved.
	MaxHeld int

	Windows split.WindowShape

	// ManyLayers is enough for windows at the size that most lightest cuts have.
	ManyLayers int

	// ThinLevels is how many levels make a narrow graph so long that flows are slow on it.
	ThinLevels int

	// MinProbeEdges is the smallest graph worth probing, and MinCoreEdges the smallest whose core
	// is searched first.
	MinProbeEdges, MinCoreEdges int

	// MaxProbeReach is the most edges at the terminals, for each vertex, of a graph that is probed.
	MaxProbeReach float64

	// BranchesBeforeAnnealing is so many that the search may not finish.
	BranchesBeforeAnnealing float64

	// MinForkEdges is the smallest graph worth waking another thread for.
	MinForkEdges int
}

// DefaultTuning returns the thresholds that the benchmarks run with.
func DefaultTuning() Tuning {
	return Tuning{
		PollSteps:               work.PollSteps,
		HandOverPasses:          64,
		ShrinkPasses:            16,
		ShrinkSteps:             1 << 22, // about 10 ms
		MaxPoints:               1 << 23, // about 200 MB
		MaxHeld:                 1 << 20, // about 30 MB
		Windows:                 split.WindowShape{Stride: 6, MinEdges: 256},
		ManyLayers:              1000,
		ThinLevels:              256,
		MinProbeEdges:           2000,
		MaxProbeReach:           0.5 / probeShare,
		MinCoreEdges:            1000,
		BranchesBeforeAnnealing: 32,
		MinForkEdges:            100,
	}
}
