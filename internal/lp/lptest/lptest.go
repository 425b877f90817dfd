// Package lptest has CBC solve the models that tests write.
package lptest

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Awkward names clash once they are safe, or look like the format's own words.
var Awkward = []string{"a b", "a_b", "a+b", "a_b#1", "", "End", "1e5", "Köln", "K\xffln", "x\n>= 0\\", strings.Repeat("long", 80), strings.Repeat("long", 81)}

// SolveWithCBC returns the optimum of a model, if it has one.
func SolveWithCBC(t *testing.T, model []byte) (optimum float64, feasible bool) {
	t.Helper()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "model.lp"), model, 0o644); err != nil {
		t.Fatal(err)
	}
	cbc := exec.CommandContext(t.Context(), "cbc", "model.lp", "ratio", "0", "solve", "solution", "answer.txt")
	cbc.Dir = folder
	log, runErr := cbc.CombinedOutput()
	answer, readErr := os.ReadFile(filepath.Join(folder, "answer.txt"))
	const complaint = "###" // starts each of the reader's warnings
	if err := errors.Join(runErr, readErr); err != nil || bytes.Contains(log, []byte(complaint)) {
		t.Fatalf("%s\nCBC gave %v:\n%s", model, err, log)
	}
	verdict, _, _ := strings.Cut(string(answer), "\n")
	if strings.Contains(strings.ToLower(verdict), "infeasible") {
		return 0, false
	}
	if _, err := fmt.Sscanf(verdict, "Optimal - objective value %g", &optimum); err != nil {
		t.Fatalf("%s\nCBC's verdict is %q", model, verdict)
	}
	return optimum, true
}

// NeedCBC skips a test if CBC is missing, or if tests are to be short.
func NeedCBC(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("cbc"); err != nil {
		t.Skip("cbc is not installed: apt-get install coinor-cbc")
	}
	if testing.Short() {
		t.Skip("it starts many processes")
	}
}
