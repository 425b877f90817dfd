package search

import (
	"fmt"
	"os"
	"strconv"
	"time"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

func knob(name string, value float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv(name), 64); err == nil {
		return v
	}
	return value
}

var (
	Trace                   = int(knob("TRACE", 0))
	sweepsPerRound          = int(knob("SW", 3))
	leastGain               = knob("STALL", 0.05)
	patience                = int(knob("PAT", 2))
	guessGrowth             = knob("GROW", 2)
	firstGuess              = knob("FG", 0.5)
	fixAgain                = knob("AGAIN", 0.1)
	firstStep               = knob("CS", 0.1)
	brule                   = int(knob("BR", 0))
	beps                    = knob("BEPS", 0.1)
	x1                      = knob("X1", 4)
	x2                      = knob("X2", 1)
	x3                      = knob("X3", 2)
	x4                      = knob("X4", 0)
	x5                      = knob("X5", 0.3)
	routes                  = int(knob("RT", 1))
	x6                      = knob("X6", 0)
	x7                      = knob("X7", 0)
	Nodes, Branches, Sweeps int
	Start                   time.Time
)

func trace(level int, t *task, what string) {
	if Trace < level || t.relaxation == nil {
		return
	}
	open := t.relaxation.Within(t.open)
	var lb graphcore.Weight
	if len(open) > 0 {
		lb = t.relaxation.Bound().MinWeight(open.Box().Cost) + t.graph.Paid.Weight
	}
	var p front.Pair
	if t.labels != nil {
		p = t.graph.Price(t.labels)
	}
	fmt.Printf("%7.2fms %dk %s n=%d m=%d mu=%.0f lb=%d open=%v round=%v torn=%d nodes=%d\n", time.Since(Start).Seconds()*1000, t.held/1000, what, t.graph.Vertices(), len(t.graph.Edges), t.relaxation.Multiplier(), lb, t.open, p, len(t.torn), Nodes)
}
