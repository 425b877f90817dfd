package main

// Timing the cutkit program.

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// ours times the program, on one thread unless the arguments say otherwise. It times an earlier one too, if
// there is one.
func (b *bench) ours(args ...string) (outcome, error) {
	runs := []func() (outcome, error){func() (outcome, error) { return b.once(b.cutkit, args) }}
	if b.earlier != nil {
		runs = append(runs, func() (outcome, error) { return b.earlierOnce(args) })
	}
	medians, err := b.medians(runs...)
	if err != nil {
		return outcome{}, err
	}
	if b.earlier != nil {
		err = b.earlier.record(change{args: args, now: medians[0], before: medians[1]})
	}
	return medians[0], err
}

func (b *bench) once(program string, args []string) (outcome, error) {
	defaults := []string{"--json", "--threads=1", "--time-limit=" + (6 * b.Limit).String()}
	return timeProcess(exec.Command(program, append(defaults, args...)...))
}

// earlierOnce allows for a program that lacks a command, a flag or a format.
func (b *bench) earlierOnce(args []string) (outcome, error) {
	o, err := b.once(b.earlier.program, args)
	if errors.Is(err, errNoReport) {
		return outcome{missing: true}, nil
	}
	return o, err
}

var errNoReport = errors.New("it printed no answer")

// A report is what is read of cutkit's JSON.
type report struct {
	Status string
	Size   int
	Weight float64
	Flow   float64 // which stands for the weight in interdiction
	Bound  float64 `json:"lower_bound"`
	Query  *int    // only in a line of a batch
	Points []struct{ Size int }
	Stats  struct {
		Read  float64 `json:"read_seconds"`
		Solve float64 `json:"solve_seconds"`
	}
}

// timeProcess runs a command that prints a report, or one for each query.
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
	answers := 0
	o.Solved = true
	for decoder := json.NewDecoder(&out); decoder.More(); answers++ {
		var answer report
		if err := decoder.Decode(&answer); err != nil {
			return o, fmt.Errorf("%.300s: %w", cmd, err)
		}
		if answer.Status == "infeasible" && answer.Query == nil {
			return o, fmt.Errorf("%.300s: the budget is too small", cmd)
		}
		o.add(answer)
	}
	if answers == 0 {
		return o, fmt.Errorf("%.300s: %w: %v: %s", cmd, errNoReport, err, &notes)
	}
	return o, nil
}

// add sums the answers of a batch.
func (o *outcome) add(answer report) {
	o.Solved = o.Solved && (answer.Status == "optimal" || answer.Status == "infeasible")
	o.Weight += cmp.Or(answer.Weight, answer.Flow)
	o.bound += answer.Bound
	o.size += answer.Size
	o.Read += time.Duration(answer.Stats.Read * 1e9)
	o.Solve += time.Duration(answer.Stats.Solve * 1e9)
	for _, p := range answer.Points {
		o.sizes = append(o.sizes, p.Size)
	}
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
