package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts the program on the path of every test, as "cutkit".
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"cutkit": main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits STATUS ARGS... runs cutkit, and demands that exit status.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				if got := exitStatus(ts.Exec("cutkit", args[1:]...)); strconv.Itoa(got) != args[0] {
					ts.Fatalf("exit status %d, want %s", got, args[0])
				}
			},
			"picture": checkPicture,
			"proves":  checkProof,
			"ogrinfo": checkWithGDAL,
		},
		Setup: func(env *testscript.Env) error {
			write := func(name, text string) error { return os.WriteFile(env.WorkDir+"/"+name, []byte(text), 0o644) }
			enormous := `{"claims":[` + strings.Repeat("0,", 1<<20) + "0,0]}"
			return errors.Join(write("beads.csv", beads), write("hard.csv", hardGraph(600)), write("dense.csv", denseGraph(200)),
				write("enormous.json", enormous), os.CopyFS(env.WorkDir+"/v0.1.0", os.DirFS("testdata/v0.1.0")))
		},
	})
}

func exitStatus(err error) int {
	if exit := new(exec.ExitError); errors.As(err, &exit) {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// beads has the front (1, 50), (2, 41.5), (3, 3).
const beads = "source,target,weight\ns,a,50\na,b,20\na,b,21.5\nb,c,1\nb,c,1\nb,c,1\nc,t,60\n"

// denseGraph is random. No run proves its maximum cut.
func denseGraph(n int) string {
	rng := rand.New(rand.NewPCG(1, 0))
	var b strings.Builder
	for range 10 * n {
		fmt.Fprintf(&b, "%d,%d,%d\n", rng.IntN(n), rng.IntN(n), 1+rng.IntN(100))
	}
	return b.String()
}

// hardGraph is the reduction from Minimum Bisection. With k = 3n/2, no run finishes.
func hardGraph(n int) string {
	rng := rand.New(rand.NewPCG(1, 0))
	var b strings.Builder
	for v := range n {
		fmt.Fprintf(&b, "s,%d,10000\n%[1]d,t,1\n%[1]d,t,1\n", v)
		for range 3 {
			fmt.Fprintf(&b, "%d,%d,%d\n", v, rng.IntN(n), 1+rng.IntN(100))
		}
	}
	return b.String()
}
