package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const (
	pipes = "from,to,capacity,price\ns,a,9,3\na,b,5,1\na,b,4,2\ns,c,1,1\n"
	loads = "name,load\ns,20\na,-1\nb,-8\nc,-2\n"
)

// Each forgery replaces one part of a true answer. Check must refute it, or else name the field.
func TestCheckVerifiesEachFieldOrSaysThatItDidNot(t *testing.T) {
	dir := t.TempDir()
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	run := func(args string) (string, int) {
		cmd := exec.CommandContext(t.Context(), "cutkit", strings.Fields(args+" --vertex-table loads.csv --json")...)
		cmd.Dir = dir
		out, err := cmd.Output()
		return string(out), exitStatus(err)
	}
	write("pipes.csv", pipes)
	write("loads.csv", loads)
	const (
		cut     = "bicut pipes.csv --source s --sink b --weight capacity --max-weight 9"
		costed  = "bicut pipes.csv --source s --sink b --cost price --max-weight 9"
		plan    = "interdict pipes.csv --weight capacity --supply load -k 1 --protect 0"
		parts   = "multiway pipes.csv --weight capacity --group s,b --group a --group c --supply load"
		balance = "balance pipes.csv --weight capacity --bipartite --without 3"
	)
	for _, c := range []struct{ question, truth, forged, verdict string }{
		{cut, `"size_lower_bound":1`, `"size_lower_bound":2`, "size_lower_bound 2 does not fit"},
		{cut, `"size_lower_bound":1`, `"size_lower_bound":0`, "size_lower_bound 0 does not fit"},
		{cut, `"status":"optimal"`, `"status":"feasible"`, `"lower_bound","size_lower_bound","stats","status"]`},
		{cut, `"status":"optimal"`, `"status":"infeasible"`, "has a solution, but the status infeasible"},
		{cut, `"size":1,`, `"size":1,"demand":7,"flow_before":1,"extra":1,`, `"not_checked":["demand","extra","flow_before",`},
		{cut, `"id":0,`, `"id":0,"one_way":true,`, `"not_checked":["edges.one_way","input.direction",`},
		{cut, `"command":"bicut"`, `"command":"info"`, "has no such solution"},
		{cut, `"command":"bicut",`, ``, "has no such solution"},
		{plan + " --front", `"size":0,`, `"size":0,"areas":[],`, `"points.areas",`},
		{cut, `"size":1,`, `"size":1,"shed":7,`, "fields of a plan"},
		{cut, `"max_weight":9`, `"max_weight":8`, "over the limit of 8"},
		{cut, `"max_weight":9`, `"max_weight":9,"protect":[0]`, "edge 0 cannot be cut"},
		{cut, `"max_weight":9`, `"max_weight":9,"without":[0]`, "edge 0 is not in the graph"},
		{cut, `"terminals":{"source":["s"],"sink":["b"]}`, `"terminals":{"source":["s"],"sink":["a"]}`, "sinks of its question"},
		{cut, `"hash":"sha256:`, `"hash":"sha256:0`, "not the one that the answer was found for"},
		{cut, `"edge_count":4`, `"edge_count":5`, "not the one that the answer was found for"},
		{costed, `"cost_lower_bound":3`, `"cost_lower_bound":4`, "cost_lower_bound 4 does not fit"},
		{plan, `"demand":11,"shed_before"`, `"demand":12,"shed_before"`, "the demand is 11"},
		{plan, `"shed_before":1`, `"shed_before":0`, "shed with nothing removed is 1"},
		{plan, `"target":"b","weight":5`, `"target":"b","weight":50`, "capacity of edge 1 is 5"},
		{plan, `"vertices":["b"],"demand":8`, `"vertices":["b"],"demand":9`, "area 1: its demand is 8"},
		{plan, `"inflow":4`, `"inflow":3`, "area 1: its inflow is 4"},
		{plan, `"vertices":["b"]`, `"vertices":["a"]`, "area 1: it is not short"},
		{plan, `"vertices":["c"]`, `"vertices":["b"]`, "listed twice"},
		{plan, `,{"vertices":["c"],"demand":2,"supply":0,"inflow":1,"shed":1}`, ``, "the areas lack 4 together, but 5 is shed"},
		{plan, `"protect":[0]`, `"protect":[0],"load_scale":2`, "the demand is 22"},
		{parts, `"vertices":["s","b"]`, `"vertices":["s"]`, "group A: its part does not have just"},
		{parts, `"vertices":["a"]`, `"vertices":["a","a"]`, "group B: its part does not have just"},
		{parts, `"group":"B"`, `"group":"C"`, "group B: the part in its place"},
		{parts, `,{"group":"C","vertices":["c"],"generation":0,"demand":2,"imbalance":-2}`, ``, "2 parts, for 3 groups"},
		{parts, `"generation":20`, `"generation":21`, "its generation is 20"},
		{parts, `"demand":8`, `"demand":7`, "its demand is 8"},
		{parts, `"imbalance":-1`, `"imbalance":1`, "its imbalance is -1"},
		{parts, `,"supply":"load"`, ``, "its generation is none"},
		{parts, `"imbalance":12`, `"imbalance":12,"stable":true`, `"parts.stable"`},
		{parts, `"supply":"load"`, `"supply":"load","connected":true`, "group A: it is not whole"},
		{parts, `"supply":"load"`, `"supply":"load","k":3`, "over the limit of 3"},
		{parts, `{"id":1,"source":"a","target":"b","weight":5},`, ``, "of group B is left"},
		{parts + " --front", `"supply":"load"`, `"supply":"load","connected":true`, "point 1: group A: it is not whole"},
		{parts + " --front", `"points"`, `"parts":[],"points"`, "has the parts of one cut"},
		{balance, `"assignment":{`, `"assignment":{"ghost":true,`, "5 values, for 4 variables"},
	} {
		answer, _ := run(c.question)
		write("answer.json", answer)
		if out, status := run("check pipes.csv answer.json"); status != 0 || strings.Count(answer, c.truth) != 1 {
			t.Fatalf("%s, with %s: %s%s", c.question, c.truth, answer, out)
		}
		write("answer.json", strings.Replace(answer, c.truth, c.forged, 1))
		out, status := run("check pipes.csv answer.json")
		namesFields := c.verdict[0] == '"'
		if !strings.Contains(out, c.verdict) || (status == 0) != namesFields {
			t.Errorf("%s: exit status %d: %s", c.forged, status, out)
		}
	}
}
