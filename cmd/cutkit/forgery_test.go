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
	plant = `function mpc = plant
mpc.bus = [1 3 0; 2 1 50; 3 1 20];
mpc.gen = [1 0 0 0 0 1 100 0 99; 1 0 0 0 0 1 100 1 60; 2 0 0 0 0 1 100 1 15];
mpc.branch = [1 2 0 0 0 40 0 0 0 0 1; 1 3 0 0 0 30 0 0 0 0 1];
`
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
		if strings.Contains(args, "pipes.csv") {
			args += " --vertex-table loads.csv"
		}
		cmd := exec.CommandContext(t.Context(), "cutkit", strings.Fields(args+" --json")...)
		cmd.Dir = dir
		out, err := cmd.Output()
		return string(out), exitStatus(err)
	}
	write("pipes.csv", pipes)
	write("loads.csv", loads)
	write("plant.m", plant)
	const (
		cut     = "bicut pipes.csv --source s --sink b --weight capacity --max-weight 9"
		costed  = "bicut pipes.csv --source s --sink b --cost price --max-weight 9"
		plan    = "interdict pipes.csv --weight capacity --supply load -k 1 --protect 0"
		parts   = "multiway pipes.csv --weight capacity --group s,b --group a --group c --supply load"
		balance = "balance pipes.csv --weight capacity --bipartite --without 3"
		ranking = "interdict pipes.csv --weight capacity --supply load -k 2 --top 3 --protect 3"
		choice  = "harden pipes.csv --weight capacity --supply load -k 1 --budget 1"
		gains   = "harden pipes.csv --weight capacity --supply load -k 1 --budget 2 --front"
		units   = "interdict plant.m -k 1 --remove generators"

		first  = `{"size":1,"flow":1,"shed":10,"removed":[{"id":0,"source":"s","target":"a","weight":9}]}`
		second = `{"size":2,"flow":2,"shed":9,"removed":[{"id":1,"source":"a","target":"b","weight":5},{"id":2,"source":"a","target":"b","weight":4}]}`
		padded = `{"size":2,"flow":1,"removed":[{"id":0,"source":"s","target":"a"},{"id":2,"source":"a","target":"b"}]}`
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
		{ranking, first, second, "plan 2: it is plan 1 again"},
		{ranking, first + "," + second, second + "," + first, "plan 2: it leaves less than the plan before it"},
		{ranking, first, padded, "plan 1: edge 2 does no harm in it"},
		{ranking, first, `{"size":0,"flow":10,"removed":[]}`, "plan 1: it is empty"},
		{ranking, `"flow":2,"shed":9`, `"flow":3,"shed":9`, "plan 2: its flow is 2"},
		{ranking, `"flow":2,"shed":9`, `"flow":2,"shed":8`, "plan 2: it sheds 9"},
		{ranking, `"k":2`, `"k":1`, "plan 2: its size is over the limit of 1"},
		{ranking, `"protect":[3]`, `"protect":[1]`, "plan 2: edge 1 is protected"},
		{ranking, `"top":3`, `"top":2`, "3 plans, where the top 2"},
		{ranking, `"certain":3`, `"certain":2`, "2 certain plans do not fit"},
		{ranking, `"status":"optimal"`, `"status":"unknown"`, "but the status unknown"},
		{ranking, `"status":"optimal"`, `"status":"feasible","lower_bound":5`, `"not_checked":["certain","input.direction",`},
		{ranking, `"certain":3`, `"certain":3,"size":0,"flow":10,"removed":[]`, "beside one solution"},
		{ranking, `"plans":2,"first_rank":2`, `"plans":3,"first_rank":2`, "recurring item 1: the plans that have it are [2 3]"},
		{ranking, `"plans":2,"first_rank":2`, `"plans":2,"first_rank":1`, "recurring item 1"},
		{ranking, `"weight":5,"plans"`, `"weight":6,"plans"`, "capacity of edge 1 is 5"},
		{ranking, `,{"id":2,"source":"a","target":"b","weight":4,"plans":1,"first_rank":2}`, ``, "2 recurring items, but the plans have 3"},
		{ranking, `"flow":2,`, `"flow":2,"likely":true,`, `"plans.likely"`},
		{ranking, `"command":"interdict"`, `"command":"harden"`, "has ranked plans"},
		{plan, `"k":1`, `"k":1,"top":2`, "it has no plans"},
		{choice, `"hardened":[{"id":0,"source":"s","target":"a","weight":9}]`, `"hardened":[{"id":1,"source":"a","target":"b"}]`, "its worst plan: edge 1 is hardened"},
		{choice, `"hardened":[{"id":0,`, `"hardened":[{"id":9,`, "among what is hardened: edge 9 is not in the graph"},
		{choice, `"hardened":[`, `"hardened":[{"id":3,"source":"s","target":"c"},`, "its size should be 2"},
		{choice, `"budget":1`, `"budget":0`, "more than the budget of 0"},
		{choice, `"k":1`, `"k":0`, "its worst plan: its size is over the limit of 0"},
		{choice, `"flow":6,"shed":5,"hardened"`, `"flow":7,"shed":5,"hardened"`, "its flow is 6, and not 7"},
		{choice, `"flow":6,"shed":5,"hardened"`, `"flow":null,"shed":5,"hardened"`, "its flow is 6, and not unlimited"},
		{choice, `"shed":5,"hardened"`, `"shed":4,"hardened"`, "what it sheds is 5"},
		{choice, `"flow":6,"shed":5,"removed"`, `"flow":7,"shed":5,"removed"`, "its worst plan: its flow is 6"},
		{choice, `"worst":`, `"worst":{"size":0,"flow":null,"removed":[]},"other":`, "its worst plan"},
		{choice, `"worst":`, `"other":`, "lacks what is hardened or the worst plan"},
		{choice, `"lower_bound":6`, `"lower_bound":5`, "lower bound 5 does not fit"},
		{choice, `"upper_bound":6`, `"upper_bound":null`, "upper bound unlimited does not fit"},
		{choice, `"inflow":4`, `"inflow":3`, "its inflow is 4"},
		{choice, `"worst":{`, `"worst":{"unique":true,`, `"upper_bound","worst.unique"]`},
		{choice, `"command":"harden"`, `"command":"interdict"`, "it is a plan, but has the fields"},
		{gains, `"points":[`, `"points":[{"size":0,"flow":1,"hardened":[],"worst":` + first + `},`, "point 2: it is not larger and safer"},
		{gains, `"budget":2`, `"budget":1`, "point 3: it hardens more"},
		{units, `"generator":1`, `"generator":0`, "generator 0 is none that can fail"},
		{units, `"generator":1`, `"generator":2`, `generator 2 is at the bus \"2\"`},
		{units, `"weight":60`, `"weight":99`, "capacity of generator 1 is 60"},
		{units, `,"remove":"generators"`, ``, "generator 1 is none that can fail"},
		{units, `"generator":1,"bus":"1","weight":60`, `"id":0,"source":"1","target":"2"`, "edge 0 is protected"},
		{units, `"supply":15`, `"supply":75`, "its supply is 15"},
		{balance, `"assignment":{`, `"assignment":{"ghost":true,`, "5 values, for 4 variables"},
	} {
		answer, _ := run(c.question)
		write("answer.json", answer)
		check := "check " + strings.Fields(c.question)[1] + " answer.json"
		if out, status := run(check); status != 0 || strings.Count(answer, c.truth) != 1 {
			t.Fatalf("%s, with %s: %s%s", c.question, c.truth, answer, out)
		}
		write("answer.json", strings.Replace(answer, c.truth, c.forged, 1))
		out, status := run(check)
		namesFields := c.verdict[0] == '"'
		if !strings.Contains(out, c.verdict) || (status == 0) != namesFields {
			t.Errorf("%s: exit status %d: %s", c.forged, status, out)
		}
	}
}
