package search

import (
	"fmt"
	"os"
	"strconv"
	"time"

	"github.com/flowaug/cutkit/graphcore"
)

func knob(name string, value float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv(name), 64); err == nil {
		return v
	}
	return value
}

var (
	Trace                 = int(knob("TRACE", 0))
	sweepsPerRound        = int(knob("SW", 3))
	roundsPerFlow         = int(knob("RF", 8))
	leastGain             = knob("STALL", 0.05)
	maxIdleRounds         = int(knob("PAT", 2))
	maxVainMoves          = int(knob("VAIN", 3))
	guessGrowth           = knob("GROW", 2)
	firstGuess            = knob("FG", 0.5)
	leastFixed            = knob("AGAIN", 0.1)
	refixShare            = knob("RS", 0.4)
	maxFactor             = knob("CS", 2)
	firstMultiplier       = knob("FM", 0.2)
	brule                 = int(knob("BR", 0))
	doubtShare            = knob("BEPS", 0.1)
	x1                    = knob("X1", 0)
	x2                    = knob("X2", 0)
	x5                    = knob("X5", 1)
	x6                    = knob("X6", 0)
	x9                    = knob("X9", 0)
	Nodes, Branches, Work int
	MaxWork               = int(knob("MW", 1e18))
	Start                 time.Time
)

func trace(t *task, what string, o outcome) {
	if Trace == 0 || what == "sweep" || Trace < 3 && (what != "fix" || o != passed) || Trace == 3 && what != "round" && what != "branch" {
		return
	}
	var lb graphcore.Weight
	if len(t.open) > 0 && len(t.unpaid()) > 0 {
		lb = t.leastWeight()
	}
	r := t.roundings
	fmt.Printf("%7.2fms %dk r%d %s n=%d m=%d mu=%.0f lb=%d open=%v W %d %.0f B %d %.0f nodes=%d\n", time.Since(Start).Seconds()*1000, t.held/1000, t.role, what, t.graph.Vertices(), len(t.graph.Edges), t.relaxation.Multiplier(), lb, t.open, r.within.cost, r.within.excess, r.beyond.cost, r.beyond.excess, Nodes)
}
