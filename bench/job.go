package main

// A job is one call of the library in a process of its own, so that it starts as cold as a run of
// cutkit does, and its memory can be told apart. The process is this program again.

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"time"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bench/internal/peer"
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// jobFlag makes this program read a job from its standard input, and do it.
const jobFlag = "-job"

type job struct {
	Path         string
	Source, Sink []string
	Variant      family.Variant
	Attack       *attack // nil for a cut
	MaxCost      bicut.Cost
	Limit        time.Duration
}

// timeJob times a job on one thread.
func (b *bench) timeJob(j job) (outcome, error) {
	j.Limit = 6 * b.Limit
	text, err := json.Marshal(j)
	if err != nil {
		return outcome{}, err
	}
	program, err := os.Executable()
	if err != nil {
		return outcome{}, err
	}
	return b.median(func() (outcome, error) {
		cmd := exec.Command(program, jobFlag)
		cmd.Stdin = bytes.NewReader(text)
		return timeProcess(cmd)
	})
}

// doJob prints what cutkit would, as far as timeProcess reads it.
func doJob(in io.Reader, out io.Writer) error {
	var j job
	if err := json.NewDecoder(in).Decode(&j); err != nil {
		return err
	}
	start := time.Now()
	solve, err := j.load()
	if err != nil {
		return err
	}
	read := time.Since(start)
	o, err := solve()
	if err != nil {
		return err
	}
	r := report{Status: bicut.Unknown.String(), Weight: o.Weight}
	if o.Solved {
		r.Status = bicut.Optimal.String()
	}
	r.Stats.Read = read.Seconds()
	r.Stats.Solve = o.Solve.Seconds()
	return json.NewEncoder(out).Encode(r)
}

// load reads the job's file, and returns the call that is left to time.
func (j job) load() (func() (outcome, error), error) {
	if j.Attack != nil {
		n, err := j.readNetwork()
		return func() (outcome, error) { return n.timeAttack(j, j.Limit) }, err
	}
	p, scale, err := j.read()
	return func() (outcome, error) { return timeProblem(p, scale, j.MaxCost, j.Limit) }, err
}

// timeProblem solves a problem in this process, on one thread.
func timeProblem(p bicut.Problem, scale decimal.Scale, maxCost bicut.Cost, limit time.Duration) (outcome, error) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	solver := bicut.Solver{Threads: 1}
	start := time.Now()
	a, err := solver.SolveProblem(ctx, p, bicut.MaxCost(maxCost))
	result := peer.Result{Solved: a.Status == bicut.Optimal, Solve: time.Since(start)}
	if err != nil {
		return outcome{}, err
	}
	if a.Status == bicut.Infeasible {
		return outcome{}, fmt.Errorf("no cut costs at most %v", maxCost)
	}
	result.Weight, err = strconv.ParseFloat(scale.Format(a.Cut.Weight), 64)
	return outcome{Result: result}, err
}

func (j job) read() (bicut.Problem, decimal.Scale, error) {
	f, err := graphio.ReadFile(context.Background(), j.Path, readingFor(j.Variant))
	if err != nil {
		return bicut.Problem{}, 0, err
	}
	t, err := f.Lookup(j.Source, j.Sink)
	p, scale := pose(j.Variant, f, t)
	return p, scale, err
}

func readingFor(v family.Variant) graphio.Options {
	if v == family.DirectedCut {
		return graphio.Options{Arcs: graphio.ArcsDirected}
	}
	return graphio.Options{}
}

// pose returns a problem on a file's graph, and the scale of its weights.
func pose(v family.Variant, f *graphio.File, t graphcore.Terminals) (bicut.Problem, decimal.Scale) {
	p := v.On(f.Graph, t)
	if p.RemoveVertices {
		return p, 0
	}
	return p, f.Scale
}
