package main

// Timing the program of an earlier commit beside this checkout's.

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// An earlier is a commit, with the changes that a section has measured so far.
type earlier struct {
	commit, program string
	changes         []change
}

// A change has the outcomes of one command line. The earlier is missing if that program refused it.
type change struct {
	args        []string
	now, before outcome
}

// output runs a command in a folder.
func output(folder, name string, args ...string) (string, error) {
	var faults bytes.Buffer
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Stderr = folder, &faults
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", cmd, err, &faults)
	}
	return strings.TrimSpace(string(out)), nil
}

// buildProgram builds cutkit from a folder within a checkout.
func buildProgram(checkout, program string) error {
	if _, err := output(checkout, "go", "build", "-buildvcs=false", "-o", program, "github.com/flowaug/cutkit/cmd/cutkit"); err != nil {
		return fmt.Errorf("building cutkit, which takes a checkout: %w", err)
	}
	return nil
}

// buildEarlier unpacks a commit into a new folder within the given one. It changes nothing in the checkout.
func buildEarlier(commit, folder string) (*earlier, error) {
	root, err := output(".", "git", "rev-parse", "--show-toplevel")
	if err != nil {
		return nil, err
	}
	archive, checkout := filepath.Join(folder, "earlier.tar"), filepath.Join(folder, "earlier")
	if _, err := output(root, "git", "archive", "--output", archive, "--end-of-options", commit); err != nil {
		return nil, err
	}
	if err := os.Mkdir(checkout, 0o777); err != nil {
		return nil, err
	}
	if _, err := output(checkout, "tar", "-xf", archive); err != nil {
		return nil, err
	}
	e := &earlier{commit: commit, program: filepath.Join(folder, "cutkit-earlier")}
	return e, buildProgram(checkout, e.program)
}

// record fails if both programs have proved an optimum, and those differ.
func (e *earlier) record(c change) error {
	if c.now.disagreesWith(c.before) {
		return fmt.Errorf("%s: the optimum is %v, and was %v at %s", c.label(), c.now.Weight, c.before.Weight, e.commit)
	}
	e.changes = append(e.changes, c)
	return nil
}

// label returns the command line without its terminals and its folders.
func (c change) label() string {
	var words []string
	for _, arg := range c.args {
		flag, value, hasValue := strings.Cut(arg, "=")
		switch {
		case flag == "--source" || flag == "--sink":
		case hasValue:
			words = append(words, flag+"="+filepath.Base(value))
		default:
			words = append(words, filepath.Base(arg))
		}
	}
	return strings.Join(words, " ")
}

// takeChanges returns the table of those so far, and forgets them.
func (e *earlier) takeChanges() string {
	if len(e.changes) == 0 {
		return ""
	}
	t := newTable("Run", "Now, ms", e.commit+", ms", "Speed-up", "Of the whole run")
	var ratios []float64
	for _, c := range e.changes {
		before := c.before.time()
		if c.before.missing {
			before = "refused"
		} else if c.now.Solved {
			ratios = append(ratios, ratio(c.before.Solve, c.now.Solve))
		}
		t.add(c.label(), c.now.time(), before, c.before.times(c.now), c.before.wholeRun().times(c.now.wholeRun()))
	}
	if len(ratios) > 0 {
		t.summary = fmt.Sprintf("The speed-up is %s in the geometric mean, and at least %s. Below 1 is a slow-down.",
			digits(geometricMean(ratios)), digits(slices.Min(ratios)))
	}
	e.changes = nil
	return fmt.Sprintln(t)
}
