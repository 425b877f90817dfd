package main

import (
	"os"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"
)

// checkProof is the script command "proves WORDS GRAPH COMMAND FLAGS...". It asks for the certificate proof.json,
// and demands that both the answer and check find it whole, and say the words.
func checkProof(ts *testscript.TestScript, _ bool, args []string) {
	words, graph := args[0], args[1]
	run := func(args []string, statuses ...int) string {
		status := exitStatus(ts.Exec("cutkit", append(args, "--certificate", "proof.json", "--json")...))
		out := ts.ReadFile("stdout")
		if !slices.Contains(statuses, status) || !strings.Contains(out, `"shows":"best"`) || !strings.Contains(out, words) {
			ts.Fatalf("%s does not show the best and say %q; its exit status is %d", args[0], words, status)
		}
		return out
	}
	answer := run(slices.Concat(args[2:], []string{graph}), 0, 3)
	ts.Check(os.WriteFile(ts.MkAbs("proved.json"), []byte(answer), 0o644))
	run([]string{"check", graph, "proved.json"}, 0)
}
