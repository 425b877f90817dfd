//go:build unix

package main

// Tests that signal the program, or close its pipes, while it runs.

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestASignalPrintsTheTrueStatusWhileReadingAndWhileSolving(t *testing.T) {
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		for _, whole := range []bool{false, true} {
			cmd := exec.CommandContext(t.Context(), "cutkit", "bicut", "-", "--source=s", "--sink=t", "-k900", "--json")
			var out bytes.Buffer
			cmd.Stdout = &out
			in, err := cmd.StdinPipe()
			must(t, err)
			must(t, cmd.Start())
			// More than a pipe holds, so that the program is reading when this returns.
			_, err = io.WriteString(in, hardGraph(600)+strings.Repeat("# padding\n", 30_000))
			if must(t, err); whole {
				must(t, in.Close())
				time.Sleep(300 * time.Millisecond)
			}
			must(t, cmd.Process.Signal(signal))
			exit := exitStatus(cmd.Wait())
			var answer struct {
				Status     string
				Size       int
				Weight     int
				LowerBound int `json:"lower_bound"`
			}
			must(t, json.Unmarshal(out.Bytes(), &answer))
			// On a slow machine the signal may come before the first cut.
			feasible := whole && answer.Status == "feasible" && exit == 0 && answer.Size <= 900 && answer.LowerBound < answer.Weight
			if !feasible && (answer.Status != "unknown" || exit != 4) {
				t.Errorf("%v, with the whole input %v: exit status %d and %+v", signal, whole, exit, answer)
			}
		}
	}
}

func TestASignalDuringAProofLeavesTheAnswerAndAClaimThatCheckTakes(t *testing.T) {
	dir := t.TempDir()
	graph, answer, proof := filepath.Join(dir, "hard.csv"), filepath.Join(dir, "answer.json"), filepath.Join(dir, "proof.json")
	must(t, os.WriteFile(graph, []byte(hardGraph(200)), 0o644))
	cmd := exec.CommandContext(t.Context(), "cutkit", "bicut", "-", "--source=s", "--sink=t", "-k300", "--method=sample", "--samples=1", "--json", "--certificate", proof)
	var out bytes.Buffer
	cmd.Stdout = &out
	in, err := cmd.StdinPipe()
	must(t, err)
	must(t, cmd.Start())
	_, err = io.WriteString(in, hardGraph(200)+strings.Repeat("# padding\n", 30_000)) // more than a pipe holds
	must(t, errors.Join(err, in.Close()))
	time.Sleep(500 * time.Millisecond)
	must(t, cmd.Process.Signal(os.Interrupt))
	if exit := exitStatus(cmd.Wait()); exit == 4 && strings.Contains(out.String(), `"shows":"nothing"`) {
		t.Skip("the signal came before the graph was read")
	}
	if !regexp.MustCompile(`"certificate":{"shows":"bound",.*"stopped":"signal","leaves"`).Match(out.Bytes()) {
		t.Fatalf("the answer is %s", &out)
	}
	must(t, os.WriteFile(answer, out.Bytes(), 0o644))
	verdict, err := exec.CommandContext(t.Context(), "cutkit", "check", graph, answer, "--certificate", proof).Output()
	if exitStatus(err) != 4 || !bytes.Contains(verdict, []byte("has a weight of at least")) {
		t.Errorf("check says %s, %v", verdict, err)
	}
}

func TestAClosedPipeEndsAStreamQuietly(t *testing.T) {
	for _, args := range [][]string{{"cuts", "--kind=minimal"}, {"augment", "-k601", "--samples=1000000000"}} {
		cmd := exec.CommandContext(t.Context(), "cutkit", append(args, "-", "--source=s", "--sink=t")...)
		var notes bytes.Buffer
		cmd.Stdin, cmd.Stderr = strings.NewReader(hardGraph(40)), &notes
		out, err := cmd.StdoutPipe()
		must(t, err)
		must(t, cmd.Start())
		_, err = bufio.NewReader(out).ReadString('\n')
		must(t, err)
		must(t, out.Close())
		if err := cmd.Wait(); err != nil || notes.Len() > 0 {
			t.Errorf("%v: %v, %q", args, err, &notes)
		}
	}
}

// answersIn returns the size and weight for each query, and fails if one comes twice.
func answersIn(t *testing.T, path string) map[int][2]int {
	text, err := os.ReadFile(path)
	must(t, err)
	all := map[int][2]int{}
	for line := range bytes.Lines(text) {
		var a struct{ Query, Size, Weight int }
		must(t, json.Unmarshal(line, &a))
		if _, twice := all[a.Query]; twice {
			t.Fatalf("query %d is answered twice", a.Query)
		}
		all[a.Query] = [2]int{a.Size, a.Weight}
	}
	return all
}

func TestAKilledBatchResumesToTheSameAnswers(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	const count = 1500
	dir, queries := t.TempDir(), "source,sink,k\n"
	for i := range count {
		queries += fmt.Sprintf("%d,%d,30\n", i%200, 200+i%97)
	}
	must(t, os.WriteFile(filepath.Join(dir, "graph.csv"), []byte(hardGraph(300)), 0o644))
	must(t, os.WriteFile(filepath.Join(dir, "queries.csv"), []byte(queries), 0o644))
	batch := func(output string) *exec.Cmd {
		cmd := exec.CommandContext(t.Context(), "cutkit", "batch", "graph.csv", "queries.csv", "--output", output)
		cmd.Dir = dir
		return cmd
	}
	must(t, batch("whole.jsonl").Run())

	killed, path := batch("killed.jsonl"), filepath.Join(dir, "killed.jsonl")
	must(t, killed.Start())
	var text []byte
	for deadline := time.Now().Add(time.Minute); bytes.Count(text, []byte("\n")) < 20 && time.Now().Before(deadline); {
		text, _ = os.ReadFile(path)
	}
	must(t, killed.Process.Kill())
	if killed.Wait() == nil {
		t.Fatal("the batch finished before it was killed")
	}
	info, err := os.Stat(path)
	must(t, err)
	must(t, os.Truncate(path, info.Size()-10)) // as if the kill came within a write

	must(t, batch("killed.jsonl").Run())
	if got := answersIn(t, path); len(got) != count || !maps.Equal(got, answersIn(t, filepath.Join(dir, "whole.jsonl"))) {
		t.Errorf("the resumed run has %d answers, which are not those of a whole run", len(got))
	}
}

func TestAClosedPipeCostsNoPicture(t *testing.T) {
	for _, args := range [][]string{{"front"}, {"interdict", "--front"}, {"bundles"}, {"mincut"}} {
		path := filepath.Join(t.TempDir(), "picture.svg")
		cmd := exec.CommandContext(t.Context(), "cutkit", append(args, "-", "--source=s", "--sink=t", "--json", "--plot", path)...)
		var edges strings.Builder
		for i := range 100 { // so that a front is more than the program's buffer holds
			fmt.Fprintf(&edges, "s,%d,%d\n%[1]d,t,1\n%[1]d,t,1\n", i, i+3)
		}
		closed, out, err := os.Pipe()
		must(t, err)
		must(t, closed.Close())
		cmd.Stdin, cmd.Stdout = strings.NewReader(edges.String()), out
		must(t, cmd.Run())
		must(t, out.Close())
		if _, err := os.Stat(path); err != nil {
			t.Errorf("%v: %v", args, err)
		}
	}
}

func TestABatchAnswersEachLineBeforeTheNextIsSent(t *testing.T) {
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "graph.csv"), []byte(beads), 0o644))
	for start, query := range map[string]string{
		"":                             `{"source":"s","sink":"t","k":1,"without":[%d],"id":"é"}`,
		"source;sink;k;without;id\r\n": "s;t;1;%d;é\r",
	} {
		cmd := exec.CommandContext(t.Context(), "cutkit", "batch", "graph.csv", "-")
		cmd.Dir = dir
		in, err := cmd.StdinPipe()
		must(t, err)
		out, err := cmd.StdoutPipe()
		must(t, err)
		must(t, cmd.Start())
		defer time.AfterFunc(time.Minute, func() { cmd.Process.Kill() }).Stop()
		fmt.Fprint(in, start)
		answers := bufio.NewReader(out)
		for without, weight := range []string{"0", "21.5", "20"} {
			fmt.Fprintf(in, query+"\n", without)
			if line, err := answers.ReadString('\n'); err != nil || !strings.Contains(line, `"weight":`+weight+`,"edges"`) {
				t.Fatalf("%q without %d: got %s, %v", query, without, line, err)
			}
		}
		must(t, in.Close())
		must(t, cmd.Wait())
	}
}

func TestABatchFromAPipeResumes(t *testing.T) {
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "graph.csv"), []byte(beads), 0o644))
	queries := "source,sink,k\ns,t,1\n"
	for i, more := range []string{"s,t,2\n", "s,t,3\n"} {
		queries += more
		cmd := exec.CommandContext(t.Context(), "cutkit", "batch", "graph.csv", "-", "--output", "answers.jsonl")
		cmd.Dir, cmd.Stdin = dir, strings.NewReader(queries)
		must(t, cmd.Run())
		if text, _ := os.ReadFile(filepath.Join(dir, "answers.jsonl")); bytes.Count(text, []byte("\n")) != i+2 {
			t.Errorf("after %q the answers are\n%s", queries, text)
		}
	}
}
