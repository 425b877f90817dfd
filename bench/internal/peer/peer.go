// Package peer runs the solvers that cutkit is compared with, each as a process of its own.
package peer

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"time"
)

// ErrMissing marks a peer that is not installed. The message says how to install it.
var ErrMissing = errors.New("not installed")

// The commands that install a package.
const (
	fromDebian     = "apt-get install "
	fromCondaForge = "micromamba install -c conda-forge "
)

// A Result is a peer's answer. If it is not solved, the times are the limit.
type Result struct {
	Solved      bool
	Weight      float64
	Read, Solve time.Duration
}

// A Runner runs peers with their files in one folder.
type Runner struct {
	Folder string
	Limit  time.Duration // for one run
}

func (r Runner) write(name string, content func(w io.Writer)) (string, error) {
	f, err := os.Create(filepath.Join(r.Folder, name))
	if err != nil {
		return "", err
	}
	w := bufio.NewWriter(f)
	content(w)
	return f.Name(), errors.Join(w.Flush(), f.Close())
}

// run returns a program's output and how long it took, or no output if it ran out of
// time. The exit status is ignored, as solvers put their verdict there.
func (r Runner) run(install, input, program string, args ...string) (string, time.Duration, error) {
	if _, err := exec.LookPath(program); err != nil {
		return "", 0, fmt.Errorf("%s is %w: %s", program, ErrMissing, install)
	}
	ctx, cancel := context.WithTimeout(context.Background(), r.Limit)
	defer cancel()
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = r.Folder
	if input != "" {
		f, err := os.Open(input)
		if err != nil {
			return "", 0, err
		}
		defer f.Close()
		cmd.Stdin = f
	}
	start := time.Now()
	out, err := cmd.Output()
	switch {
	case ctx.Err() != nil:
		return "", r.Limit, nil
	case len(out) == 0:
		return "", 0, fmt.Errorf("%s printed nothing: %w", program, err)
	}
	return string(out), time.Since(start), nil
}

// last returns the number in the last match of a pattern, or 0.
func last(pattern, text string) (x float64) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		x, _ = strconv.ParseFloat(match[1], 64)
	}
	return x
}

func seconds(x float64) time.Duration { return time.Duration(x * float64(time.Second)) }
