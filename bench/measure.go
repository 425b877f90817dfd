package main

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/flowaug/cutkit/bench/internal/peer"
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/csp"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// An outcome is a run of any solver.
type outcome struct {
	peer.Result
	missing bool
	wall    time.Duration
	peak    int64 // bytes of memory, or 0 if unknown
	sizes   []int // of the cut, or of the front's points
}

// time writes the time for solving.
func (o outcome) time() string {
	switch {
	case o.missing:
		return "not installed"
	case !o.Solved:
		return "over " + ms(o.Solve)
	}
	return ms(o.Solve)
}

// wholeRun returns the outcome with the time of the whole process for that of solving.
func (o outcome) wholeRun() outcome {
	o.Solve = o.wall
	return o
}

// times writes how many times as long o took as the base.
func (o outcome) times(base outcome) string {
	switch {
	case o.missing || !base.Solved:
		return ""
	case !o.Solved:
		return "over " + digits(ratio(o.Solve, base.Solve))
	}
	return digits(ratio(o.Solve, base.Solve))
}

// slowRun is so long that the noise in it does not matter, and it is not repeated.
const slowRun = 3 * time.Second

// A run below quickRun is easily doubled by noise, and is repeated quickRepeats times as often.
const quickRun, quickRepeats = 50 * time.Millisecond, 5

func (b *bench) median(run func() (outcome, error)) (outcome, error) {
	first, err := run()
	if err != nil || !first.Solved || first.Solve >= slowRun {
		return first, err
	}
	runs := b.runs
	if runs > 1 && first.Solve < quickRun {
		runs *= quickRepeats
	}
	all := []outcome{first}
	for len(all) < runs {
		o, err := run()
		if err != nil {
			return o, err
		}
		all = append(all, o)
	}
	slices.SortFunc(all, func(x, y outcome) int { return cmp.Compare(x.Solve, y.Solve) })
	return all[len(all)/2], nil
}

// rival times a peer, and fails if its optimum is not ours.
func (b *bench) rival(ours outcome, run func() (peer.Result, error)) (outcome, error) {
	o, err := b.median(func() (outcome, error) {
		r, err := run()
		return outcome{Result: r}, err
	})
	switch {
	case errors.Is(err, peer.ErrMissing):
		if !slices.Contains(b.missing, err.Error()) {
			b.missing = append(b.missing, err.Error())
			fmt.Fprintln(os.Stderr, "bench:", err)
		}
		return outcome{missing: true}, nil
	case err == nil && o.Solved && ours.Solved && math.Abs(o.Weight-ours.Weight) > 1e-9*ours.Weight:
		err = fmt.Errorf("the answers disagree: cutkit has %v, and a peer %v", ours.Weight, o.Weight)
	}
	return o, err
}

// A cutMethod is a method of a bicut.Solver for one budget.
type cutMethod func(context.Context, graphcore.Graph, graphcore.Terminals, bicut.Budget) (bicut.Result, error)

// timedCut returns a run of the library in this process, for rival.
func timedCut(solve cutMethod, g *graphcore.Frozen, t graphcore.Terminals, k int, limit time.Duration) func() (peer.Result, error) {
	return func() (peer.Result, error) {
		ctx, cancel := context.WithTimeout(context.Background(), limit)
		defer cancel()
		start := time.Now()
		r, err := solve(ctx, g, t, bicut.MaxSize(k))
		return peer.Result{Solved: r.Status == bicut.Optimal, Weight: float64(r.Cut.Weight), Solve: time.Since(start)}, err
	}
}

// best returns the quickest of the peers that ran.
func best(peers ...outcome) outcome {
	quickest := outcome{missing: true}
	for _, o := range peers {
		if !o.missing && (quickest.missing || o.Solve < quickest.Solve) {
			quickest = o
		}
	}
	return quickest
}

// ours times the cutkit program, on one thread unless the arguments say otherwise.
func (b *bench) ours(args ...string) (outcome, error) {
	return b.median(func() (outcome, error) { return b.oursOnce(args...) })
}

func (b *bench) oursOnce(args ...string) (outcome, error) {
	return timeProcess(exec.Command(b.cutkit, append([]string{"--json", "--threads=1", "--time-limit=" + (6 * b.Limit).String()}, args...)...))
}

// A report is what is read of cutkit's JSON.
type report struct {
	Status string
	Weight float64
	Flow   float64 // which stands for the weight in interdiction
	Points []struct{ Size int }
	Stats  struct {
		Read  float64 `json:"read_seconds"`
		Solve float64 `json:"solve_seconds"`
	}
}

// timeProcess runs a command that prints a report.
func timeProcess(cmd *exec.Cmd) (outcome, error) {
	var out, notes bytes.Buffer
	cmd.Stdout, cmd.Stderr = &out, &notes
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return outcome{}, err
	}
	peak := watchMemory(cmd.Process.Pid)
	err := cmd.Wait()
	o := outcome{wall: time.Since(start), peak: peak()}
	var answer report
	if json.NewDecoder(&out).Decode(&answer) != nil || answer.Status == "infeasible" {
		return o, fmt.Errorf("%.300s: %v: %s", cmd, err, &notes)
	}
	o.Result = peer.Result{Solved: answer.Status == "optimal" || answer.Status == "", Weight: cmp.Or(answer.Weight, answer.Flow),
		Read: time.Duration(answer.Stats.Read * 1e9), Solve: time.Duration(answer.Stats.Solve * 1e9)}
	for _, p := range answer.Points {
		o.sizes = append(o.sizes, p.Size)
	}
	return o, nil
}

// watchMemory follows a process's peak of resident memory, where /proc has it. The usage
// that waiting reports would count this program's own, which the child starts out with.
func watchMemory(pid int) (stop func() int64) {
	quit, result := make(chan struct{}), make(chan int64)
	go func() {
		var kilobytes int64
		for {
			select {
			case <-quit:
				result <- kilobytes << 10
				return
			case <-time.After(20 * time.Millisecond):
				status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
				if _, rest, ok := strings.Cut(string(status), "VmHWM:"); ok {
					kilobytes, _ = strconv.ParseInt(strings.Fields(rest)[0], 10, 64)
				}
			}
		}
	}()
	return func() int64 {
		close(quit)
		return <-result
	}
}

func (b *bench) save(name string, content func(w io.Writer)) (string, error) {
	path := filepath.Join(b.Folder, name)
	return path, textio.WriteFile(path, func(w io.Writer) error {
		buffered := bufio.NewWriter(w)
		content(buffered)
		return buffered.Flush()
	})
}

// saveGraph returns the arguments that name a generated graph and its terminals.
func (b *bench) saveGraph(g *graphcore.Frozen) ([]string, error) {
	path, err := b.save("graph.csv", func(w io.Writer) {
		fmt.Fprintln(w, "source,target,weight")
		for _, e := range g.Edges() {
			fmt.Fprintf(w, "%d,%d,%d\n", e.U, e.V, int64(e.Weight))
		}
	})
	return []string{path, "--source=0", "--sink=1"}, err
}

func (b *bench) saveFormula(f *csp.Formula) (string, error) {
	return b.save("formula.csp", func(w io.Writer) {
		for id := range f.NumConstraints() {
			var terms []string
			for clause := range f.Clauses(id) {
				terms = append(terms, strings.NewReplacer("[", "", "]", "", " ", " | ", "-", "!").Replace(fmt.Sprint(clause)))
			}
			fmt.Fprintf(w, "%s: %s\n", strings.Replace(f.Weight(id).String(), "uncuttable", "hard", 1), strings.Join(terms, " & "))
		}
	})
}

func command(name string, input []string, flags ...string) []string {
	return slices.Concat([]string{name}, input, flags)
}

func budget(k int) string { return "-k" + strconv.Itoa(k) }
