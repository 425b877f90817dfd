package main

import (
	"fmt"
	"math/rand/v2"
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

// The groups of a grid of 5 by 5 vertices. The first is in two pieces, which a cut may tear.
const tinyGroups = `name,g2,g5,group
0,a,a,a
2,a,a,a
6,b,b,b
14,,c,c
20,,d,
24,,e,
`

// writeNamedGrids returns a folder with one tiny grid under each name that a section asks for.
func writeNamedGrids(t *testing.T) string {
	t.Helper()
	const side = 5
	rng := rand.New(rand.NewPCG(1, 0))
	grid := "source,target,weight\n"
	for v := range side * side {
		if v%side > 0 {
			grid += fmt.Sprintf("%d,%d,%d.25\n", v-1, v, 1<<rng.IntN(10))
		}
		if v >= side {
			grid += fmt.Sprintf("%d,%d,%d.5\n", v-side, v, 1<<rng.IntN(10))
		}
	}
	files := map[string]string{coverGrid + graphSuffix: grid}
	for _, row := range regionings {
		files[row.grid+graphSuffix] = grid
	}
	for _, row := range islandings {
		files[row.grid+graphSuffix] = grid
		files[row.grid+groupsSuffix] = tinyGroups
	}
	folder := t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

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
	grids := writeNamedGrids(t)
	if err := run([]string{"-only=islands,terminals,multicover", "-runs=1", "-graphs", grids, "-islands", grids, "-multiway", grids, "-write", page}); err != nil {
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

func TestASummarySaysWhichSolversWereStopped(t *testing.T) {
	took := func(solved bool, seconds time.Duration) outcome {
		return outcome{Result: peer.Result{Solved: solved, Solve: seconds * time.Second}, wall: seconds * time.Second}
	}
	var c comparisons
	c.add("both", 2*minEdges, "1", comparison{took(true, 1), []outcome{took(true, 50), took(true, 10)}})
	row := c.add("no peer", 2*minEdges, "1", comparison{took(true, 1), []outcome{took(false, 40), {missing: true}}})
	c.add("not ours", 2*minEdges, "1", comparison{took(false, 60), []outcome{took(true, 1)}})
	if got := row[len(row)-1]; got != "over 40" {
		t.Errorf("the ratio to a stopped peer is %q", got)
	}
	for _, want := range []string{"is 20 times", "at least 10 times", "no peer finished 1 ", "the 1 that cutkit did not finish"} {
		if !strings.Contains(c.summary(), want) {
			t.Errorf("%q lacks %q", c.summary(), want)
		}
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
