//go:build unix

package main

// The folder testdata/v0.1.0 has files that that release read and wrote. Its commands.txt names each
// answer, and then the arguments that gave it. None of them may ever change.

import (
	"bytes"
	"encoding/json"
	"fmt"
	"iter"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const stored = "testdata/v0.1.0"

func readStored(t *testing.T, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(stored, name))
	must(t, err)
	return content
}

func storedCommands(t *testing.T) iter.Seq2[string, []string] {
	return func(yield func(string, []string) bool) {
		for line := range strings.Lines(string(readStored(t, "commands.txt"))) {
			if words := strings.Fields(line); !yield(words[0], words[1:]) {
				return
			}
		}
	}
}

func runAmongStored(t *testing.T, args ...string) (out []byte, status int) {
	cmd := exec.CommandContext(t.Context(), "cutkit", append(args, "--threads=1")...)
	cmd.Dir = stored
	out, err := cmd.Output()
	return out, exitStatus(err)
}

// lost returns the path to a field of the old JSON that the new one lacks or has otherwise, or "". A field
// that may vary need only be there.
func lost(old, now json.RawMessage, mayVary ...string) string {
	var oldFields, fields map[string]json.RawMessage
	if json.Unmarshal(old, &oldFields) == nil && json.Unmarshal(now, &fields) == nil {
		for name, value := range oldFields {
			if _, has := fields[name]; !has {
				return "." + name
			}
			if path := lost(value, fields[name], mayVary...); path != "" && !slices.Contains(mayVary, name) {
				return "." + name + path
			}
		}
		return ""
	}
	var oldItems, items []json.RawMessage
	if json.Unmarshal(old, &oldItems) == nil && json.Unmarshal(now, &items) == nil && len(items) == len(oldItems) {
		for i, item := range oldItems {
			if path := lost(item, items[i], mayVary...); path != "" {
				return fmt.Sprint(".", i, path)
			}
		}
		return ""
	}
	if !bytes.Equal(old, now) {
		return fmt.Sprintf(" is %s, and was %s", now, old)
	}
	return ""
}

func asArray(lines []byte) json.RawMessage {
	return fmt.Appendf(nil, "[%s]", bytes.ReplaceAll(bytes.TrimSpace(lines), []byte("\n"), []byte(",")))
}

func TestTodaysJSONHasAllThatTheFirstReleasePrinted(t *testing.T) {
	for name, args := range storedCommands(t) {
		mayVary := []string{"read_seconds", "solve_seconds", "message", "method"}
		switch args[0] {
		case "balance":
			mayVary = append(mayVary, "assignment") // the camps may change places
		case "augment":
			mayVary = append(mayVary, "links", "vertices", "edges") // the members of a cover may change
		}
		out, _ := runAmongStored(t, append(args, "--json")...)
		if path := lost(asArray(readStored(t, name)), asArray(out), mayVary...); path != "" {
			t.Errorf("%s%s", name, path)
		}
	}
	if lost([]byte(`{"a":[{"b":1}]}`), []byte(`{"a":[{"c":1}]}`)) == "" {
		t.Error("a lost field goes unnoticed")
	}
}

func TestCheckOpensTheAnswersOfTheFirstRelease(t *testing.T) {
	for name, args := range storedCommands(t) {
		flags, want := []string(nil), 0
		switch {
		case slices.Contains([]string{"bundles", "augment", "info"}, args[0]):
			continue // check has never read these
		case args[0] == "cuts":
			flags = []string{"--source=plant", "--sink=city"}
		case name == "infeasible.json":
			want = 4
		}
		if out, status := runAmongStored(t, append([]string{"check", args[1], name}, flags...)...); status != want {
			t.Errorf("%s: exit status %d: %s", name, status, out)
		}
	}
}

func TestABatchThatTheFirstReleaseCutShortResumes(t *testing.T) {
	short, path := readStored(t, "cut-short.jsonl"), filepath.Join(t.TempDir(), "answers.jsonl")
	must(t, os.WriteFile(path, short, 0o644))
	if out, status := runAmongStored(t, "batch", "grid.csv", "queries.csv", "--output", path); status != 0 {
		t.Fatalf("exit status %d: %s", status, out)
	}
	resumed, err := os.ReadFile(path)
	must(t, err)
	if whole := short[:bytes.LastIndexByte(short, '\n')+1]; !bytes.HasPrefix(resumed, whole) {
		t.Errorf("the stored answers are gone:\n%s", resumed)
	}
	if path := lost(asArray(readStored(t, "batch.jsonl")), asArray(resumed), "solve_seconds", "message"); path != "" {
		t.Errorf("the resumed batch%s", path)
	}
}
