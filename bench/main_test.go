package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bench/internal/peer"
)

func TestMain(m *testing.M) {
	if slices.Contains(os.Args, peer.DinicFlag) {
		main()
		return
	}
	m.Run()
}

const threeBuses = `function mpc = three
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
	1 3 0 0 0 0 1 1 0 230 1 1.1 0.9;
	2 1 55 0 0 0 1 1 0 230 1 1.1 0.9;
	3 2 35 0 0 0 1 1 0 230 1 1.1 0.9;
];
mpc.gen = [
	1 0 0 0 0 1 100 1 100 0;
	3 0 0 0 0 1 100 1 10.5 0;
];
mpc.branch = [
	1 2 0 0.1 0 80 0 0 0 0 1 -30 30;
	1 3 0 0.1 0 25 0 0 0 0 1 -30 30;
	2 3 0 0.1 0 40 0 0 0 0 1 -30 30;
];
`

// This runs on tiny inputs, with whichever peers are installed. It checks no time.
func TestEverySectionAgreesWithItsPeersAndWritesItsTable(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the program and the peers' driver")
	}
	b := &bench{Runner: peer.Runner{Folder: t.TempDir()}}
	_, err := b.saveGraph("strip", family.Graphs[0].Make(400, 1).Graph)
	signed, page, marks := t.TempDir(), filepath.Join(t.TempDir(), "page.md"), ""
	for _, s := range sections {
		marks += fmt.Sprintf("<!-- %s -->\nold\n<!-- end -->\n", s.name)
	}
	if err != nil || os.WriteFile(page, []byte(marks), 0o644) != nil || os.WriteFile(signed+"/odd.csv", []byte("a,b,2\nb,c,3\na,c,-1\n"), 0o644) != nil {
		t.Fatal("cannot write the inputs", err)
	}
	cases := t.TempDir()
	if err := os.WriteFile(filepath.Join(cases, "three.m"), []byte(threeBuses), 0o644); err != nil {
		t.Fatal(err)
	}
	if err := run([]string{"-cases", cases, "-shrink=5000", "-runs=1", "-limit=300ms", "-graphs", b.Folder, "-signed", signed, "-write", page}); err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(page); strings.Contains(string(got), "\nold\n") || strings.Count(string(got), "| --- |") != len(sections) {
		t.Errorf("the page is:\n%s", got)
	}
}

func TestAPeerWithAnotherOptimumIsAnError(t *testing.T) {
	ours := outcome{Result: peer.Result{Solved: true, Weight: 7}}
	if _, err := (&bench{runs: 1}).rival(ours, func() (peer.Result, error) { return peer.Result{Solved: true, Weight: 6}, nil }); err == nil {
		t.Error("the disagreement went unnoticed")
	}
}

func TestAnEarlierProgramIsTimedInTheSameRun(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the program twice")
	}
	if _, err := output(".", "git", "rev-parse", "HEAD"); err != nil {
		t.Skip("this is no clone:", err)
	}
	b := &bench{Runner: peer.Runner{Folder: t.TempDir(), Limit: time.Minute}, runs: 1, shrink: 1}
	var err error
	b.earlier, err = buildEarlier("HEAD", b.Folder)
	if err != nil {
		t.Fatal(err)
	}
	b.cutkit = b.earlier.program
	m, err := b.generate(family.Terrain, 1000)
	if err != nil {
		t.Fatal(err)
	}
	now, err := b.ours(command("bicut", m.input, budget(m.k))...)
	if err != nil {
		t.Fatal(err)
	}
	if got := b.earlier.takeChanges(); !strings.Contains(got, "| bicut terrain-1000.csv "+budget(m.k)+" |") || !strings.Contains(got, "geometric mean") {
		t.Errorf("the changes are:\n%s", got)
	}
	other := now
	other.Weight++
	if b.earlier.record(change{now: now, before: other}) == nil {
		t.Error("another optimum went unnoticed")
	}
	if _, err := buildEarlier("no-such-commit", t.TempDir()); err == nil {
		t.Error("a commit that does not exist was built")
	}
}
