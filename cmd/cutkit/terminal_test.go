//go:build unix

package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/creack/pty"
)

// onTerminal returns the lines that a command prints on a terminal of that many rows.
func onTerminal(t *testing.T, rows uint16, args ...string) []string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "cutkit", args...)
	cmd.Env = append(os.Environ(), "TERM=dumb") // which shows no progress
	terminal, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: rows, Cols: 80})
	must(t, err)
	defer terminal.Close()
	out, _ := io.ReadAll(terminal) // Linux ends with an error when the program closes its side
	must(t, cmd.Wait())
	return strings.Split(strings.TrimSuffix(string(out), "\r\n"), "\r\n")
}

func TestALongTableIsCutShortOnATerminalAndNowhereElse(t *testing.T) {
	const edges, headLines = 1500, 3
	path := filepath.Join(t.TempDir(), "wide.csv")
	must(t, os.WriteFile(path, []byte(strings.Repeat("s,t,1\n", edges)), 0o644))
	args := []string{"mincut", path, "--source=s", "--sink=t"}

	for _, rows := range []uint16{24, 50} {
		lines := onTerminal(t, rows, args...)
		shown := len(lines) - headLines - 1
		last := fmt.Sprintf("... and %d more rows; to get them all, add | less, > FILE or --json", edges-shown)
		if len(lines) >= int(rows) || len(lines) < int(rows)-5 || lines[0] != "optimal: 1500 edges, weight 1500" || lines[len(lines)-1] != last {
			t.Errorf("on %d rows:\n%s", rows, strings.Join(lines, "\n"))
		}
	}
	if lines := onTerminal(t, 2*edges, args...); len(lines) != headLines+edges {
		t.Errorf("a terminal with room has %d lines", len(lines))
	}
	if lines := onTerminal(t, 24, append(args, "--json")...); strings.Count(lines[0], `"id"`) != edges {
		t.Errorf("the JSON is cut short: %.200s", lines[0])
	}
	piped, err := exec.CommandContext(t.Context(), "cutkit", args...).Output()
	if count := strings.Count(string(piped), "\n"); err != nil || count != headLines+edges {
		t.Errorf("a pipe has %d lines: %v", count, err)
	}
}
