package peer

import (
	"bufio"
	_ "embed"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/flowaug/cutkit/graphcore"
	"gonum.org/v1/gonum/graph/network"
	"gonum.org/v1/gonum/graph/simple"
)

//go:embed driver/driver.cc
var driver []byte

// DinicFlag makes the benchmark program run [Dinic], so that it can be stopped.
const DinicFlag = "-dinic"

// A Flow is a solver of plain minimum cuts.
type Flow struct {
	Name    string
	debian  string
	compile []string
}

// Flows lists them.
var Flows = []Flow{
	{"LEMON", "g++ liblemon-dev", []string{"-DLEMON"}},
	{"BK", "g++ libmaxflow-dev", []string{"-DBK", "-I/usr/include/maxflow-3.0", "-lmaxflow"}},
	{"gonum", "", nil},
}

// MinCut separates vertex 0 from vertex 1, in a graph with no uncuttable edge.
func (r Runner) MinCut(f Flow, g *graphcore.Frozen) (Result, error) {
	program, err := r.build(f)
	if err != nil {
		return Result{}, err
	}
	input, err := r.write("flow.txt", func(w io.Writer) {
		fmt.Fprintln(w, g.NumVertices(), g.NumEdges())
		for _, e := range g.Edges() {
			fmt.Fprintln(w, e.U, e.V, e.Weight)
		}
	})
	if err != nil {
		return Result{}, err
	}
	out, spent, err := r.run(fromDebian+f.debian, input, program, DinicFlag)
	if out == "" {
		return Result{Solve: spent}, err
	}
	var weight, read, solve float64
	_, err = fmt.Sscan(out, &weight, &read, &solve)
	return Result{true, weight, seconds(read), seconds(solve)}, err
}

func (r Runner) build(f Flow) (string, error) {
	if f.compile == nil {
		return os.Executable()
	}
	program := filepath.Join(r.Folder, f.Name)
	if _, err := os.Stat(program); err == nil {
		return program, nil
	}
	if err := os.WriteFile(program+".cc", driver, 0o644); err != nil {
		return "", err
	}
	if exec.Command("g++", append([]string{"-O3", "-DNDEBUG", "-o", program, program + ".cc"}, f.compile...)...).Run() != nil {
		return "", fmt.Errorf("%s is %w: %s", f.Name, ErrMissing, fromDebian+f.debian)
	}
	return program, nil
}

// Dinic is the driver for gonum, with the input and output of driver.cc.
func Dinic(in io.Reader, out io.Writer) error {
	start, r := time.Now(), bufio.NewReader(in)
	var vertices, edges int
	if _, err := fmt.Fscan(r, &vertices, &edges); err != nil {
		return err
	}
	g := simple.NewWeightedDirectedGraph(0, 0)
	for v := range vertices {
		g.AddNode(simple.Node(v))
	}
	for range edges {
		var u, v simple.Node
		var weight float64
		if _, err := fmt.Fscan(r, &u, &v, &weight); err != nil {
			return err
		}
		if parallel, _ := g.Weight(u.ID(), v.ID()); u != v {
			g.SetWeightedEdge(simple.WeightedEdge{F: u, T: v, W: parallel + weight})
			g.SetWeightedEdge(simple.WeightedEdge{F: v, T: u, W: parallel + weight})
		}
	}
	read := time.Now()
	flow := network.MaxFlowDinic(g, simple.Node(0), simple.Node(1), -1)
	_, err := fmt.Fprintf(out, "%.0f %.9f %.9f\n", flow, read.Sub(start).Seconds(), time.Since(read).Seconds())
	return err
}
