package schema

// Which settings each command takes, and which go together. A setting is named by its flag.

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/graphcore/decimal"
)

// A rule lists settings with blanks between them.
type rule struct {
	takes string

	// refuses are those that a user may well expect, and why is the reason.
	refuses, why string

	// whyUndirected is why the command takes no arcs, or "" if it does.
	whyUndirected string
}

const (
	terminals = " source sink source-where sink-where"
	groups    = " group groups connected"
	edges     = " without protect protected"
	items     = " remove vertex-weight cost"
	budget    = " max-size max-cost"
	methods   = " method samples"
	plans     = terminals + edges + budget + " remove cost supply demand load-scale front"

	countsEdges      = "flow augmentation counts undirected edges"
	countsBlocks     = "blocks and bundles count undirected edges"
	partsByEdges     = "multiway parts its groups by cutting undirected edges"
	noCapacity       = "vertices have no capacity; --cost says what removing one costs"
	countsFrustrated = "balance counts the undirected edges that are frustrated"
)

var rules = map[Command]rule{
	Bicut:     {takes: terminals + edges + items + budget + methods + " max-weight certificate"},
	Front:     {takes: terminals + edges + items + budget + " certificate"},
	Mincut:    {takes: terminals + edges + items + " closest certificate", refuses: budget + " max-weight", why: "mincut has no budget; bicut takes one"},
	Interdict: {takes: plans + " top certificate", refuses: "vertex-weight", why: noCapacity},
	Harden:    {takes: plans + " budget", refuses: "vertex-weight", why: noCapacity},
	Multiway: {takes: groups + edges + budget + " max-weight cost supply front method",
		refuses: "remove vertex-weight", why: partsByEdges, whyUndirected: partsByEdges},
	CSP: {takes: methods + " max-size max-weight", refuses: edges, why: "a formula has no edges"},
	Balance: {takes: edges + methods + " max-size max-weight bipartite",
		refuses: items + " max-cost", why: countsFrustrated, whyUndirected: countsFrustrated},
	Cuts: {takes: terminals + edges + " remove vertex-weight max-size kind",
		refuses: "cost max-cost", why: "these kinds of cut are defined by their size", whyUndirected: "cuts lists those of an undirected graph"},
	Bundles: {takes: terminals + edges, refuses: items + " max-cost", why: countsBlocks, whyUndirected: countsBlocks},
	Augment: {takes: terminals + edges + methods + " max-size flow", refuses: items + " max-cost", why: countsEdges, whyUndirected: countsEdges},
	Info:    {takes: edges + " cost", refuses: "remove vertex-weight max-cost", why: "info describes the file, and asks nothing of it"},
}

func lists(settings, name string) bool {
	for own := range strings.FieldsSeq(settings) {
		if own == name {
			return true
		}
	}
	return false
}

// Check fails for a command that there is not.
func (c Command) Check() error {
	if _, known := rules[c]; !known {
		return Misuse(fmt.Sprintf("unknown command %.40q; choose one of %v", c, slices.Sorted(maps.Keys(rules))))
	}
	return nil
}

// Takes reports whether a command has a use for a setting of a question.
func (c Command) Takes(setting string) bool { return lists(rules[c].takes, setting) }

// Refuse returns the error for a setting that a command does not take.
func (c Command) Refuse(setting string) error {
	why := string(c) + " has no use for it"
	switch r := rules[c]; {
	case lists(r.refuses, setting):
		why = r.why
	case setting == "load-scale":
		why = whyNoLoads
	case setting == "top":
		why = "only interdict ranks plans"
	case setting == "certificate":
		why = "a certificate is for a cut between two sides or a plan of failures, as bicut, mincut, front and interdict find them"
	case setting == "budget":
		why = "it counts the items that harden protects; -k limits what is removed"
	case lists(terminals, setting) && c.Takes("group"):
		why = "multiway has groups in place of two sides; give each with --group, or all with --groups"
	case lists(groups, setting) && c.Takes("source"):
		why = "only multiway has groups, and can keep them whole; it takes the sources as one --group and the sinks as another"
	}
	return NotTaken(setting, why)
}

const whyNoLoads = "it multiplies demands, which only interdict with supplies has, or harden"

// NoLoads returns the error for a scale of the loads where there are terminals.
func NoLoads() error { return NotTaken("load-scale", whyNoLoads) }

// NotTaken returns the error for a setting that has no place.
func NotTaken(setting, why string) error {
	if setting == "max-size" {
		return Misuse(fmt.Sprintf("-k is not taken: %s", why))
	}
	return Misuse(fmt.Sprintf("--%s is not taken: %s", setting, why))
}

// Choices returns the words that a setting of a question or of an input takes, or nil if it is free.
func (c Command) Choices(setting string) []string {
	switch setting {
	case "method":
		if c == Augment {
			return []string{Tuned, Paper, Cover}
		}
		if c == Multiway {
			return []string{Cover, Exact}
		}
		return []string{Cover, Exact, Sample}
	case "remove":
		if c.IsInterdiction() || c == "" { // which is that of batch and check
			return []string{"edges", "vertices", "generators", "edges,generators"}
		}
		return []string{"edges", "vertices"}
	case "kind":
		return []string{"minimum", "minimal", "important"}
	case "closest":
		return []string{"source", "sink"}
	case "arcs":
		return []string{"merge", "keep", "pair", "directed"}
	case "header":
		return []string{"yes", "no"}
	case "decimal":
		return []string{"point", "comma"}
	}
	return nil
}

// checkChoice passes a setting that is not given.
func (c Command) checkChoice(setting, value string) error {
	if value == "" || slices.Contains(c.Choices(setting), value) {
		return nil
	}
	return Misuse(fmt.Sprintf("--%s is %.40q; choose one of %s", setting, value, strings.Join(c.Choices(setting), ", ")))
}

// CheckRemove fails unless a command's solutions can be made of some kinds of item.
func (c Command) CheckRemove(kinds string) error {
	listed := strings.Split(kinds, ",")
	slices.Sort(listed)
	switch {
	case slices.Contains(c.Choices("remove"), strings.Join(listed, ",")):
		return nil
	case len(listed) > 1 && slices.Contains(listed, "vertices"):
		return Misuse("--remove vertices goes with no other kind; a vertex that fails takes its edges and its generators with it")
	case slices.Contains(listed, "generators") && !slices.Contains(c.Choices("remove"), "generators"):
		return Misuse("generators can fail only in interdict and harden, as a cut has no supplies")
	}
	return c.checkChoice("remove", kinds)
}

// Check fails unless a question is whole, and can be asked of an input that is read so.
func (q *Question) Check(o Options) error {
	if err := q.Command.Check(); err != nil {
		return err
	}
	if r := rules[q.Command]; o.IsDirected() && r.whyUndirected != "" {
		return Misuse(fmt.Sprintf("--arcs directed is not taken: %s; use --arcs pair, merge or keep", r.whyUndirected))
	}
	return cmp.Or(q.checkSettings(), q.CheckItems(), q.checkMethod(o), q.checkNeeds())
}

func (q *Question) checkSettings() error {
	c := q.Command
	for _, setting := range [...]struct {
		name    string
		isGiven bool
	}{
		{"source", len(q.Source) > 0}, {"sink", len(q.Sink) > 0},
		{"source-where", len(q.SourceWhere) > 0}, {"sink-where", len(q.SinkWhere) > 0},
		{"group", len(q.Group) > 0}, {"groups", q.Groups != ""}, {"connected", q.Connected},
		{"max-size", q.K.Given}, {"max-cost", q.MaxCost != ""}, {"max-weight", q.MaxWeight != ""},
		{"remove", q.Remove != ""}, {"cost", q.Cost != ""}, {"vertex-weight", q.VertexWeight != ""},
		{"protected", q.Protected != ""}, {"supply", q.Supply != ""}, {"demand", q.Demand != ""},
		{"top", q.Top.Given}, {"budget", q.MostHardened.Given},
		{"without", len(q.Without) > 0}, {"protect", len(q.Protect) > 0}, {"load-scale", q.LoadScale != ""},
		{"front", q.Front}, {"bipartite", q.Bipartite}, {"kind", q.Kind != ""}, {"closest", q.Closest != ""},
		{"method", q.Method != ""}, {"samples", q.Samples.Given}, {"flow", q.Flow.Given}, {"certificate", q.Certificate},
	} {
		if setting.isGiven && !c.Takes(setting.name) {
			return c.Refuse(setting.name)
		}
	}
	return cmp.Or(c.checkChoice("kind", q.Kind), c.checkChoice("closest", q.Closest), c.checkChoice("method", q.Method))
}

// CheckItems is the part of [Question.Check] that holds whatever the command is.
func (q *Question) CheckItems() error {
	for _, condition := range slices.Concat(q.SourceWhere, q.SinkWhere) {
		if !strings.Contains(condition, "=") {
			return Misuse(fmt.Sprintf("%q is no condition; write NAME=VALUE, as in --source-where area=2", condition))
		}
	}
	switch {
	case q.Cost != "" && q.K.Given:
		return Misuse("-k counts what is removed, and with --cost the budget is a cost; give it with --max-cost")
	case q.Cost == "" && q.MaxCost != "":
		return Misuse("--max-cost needs --cost COLUMN, which says what each edge or vertex costs; -k counts them")
	case q.VertexWeight != "" && !q.RemovesVertices():
		return Misuse("--vertex-weight goes with --remove vertices")
	case len(q.Protect) > 0 && q.RemovesVertices():
		return Misuse("--protect takes ids of edges, and here none is removed; --protected names an attribute of the vertices")
	case q.RemovesGenerators() && (q.Supply != "" || q.NamesTerminals()):
		return Misuse("generators can fail only where they are the supplies, and terminals or --supply take their place")
	case q.LoadScale.Number() == decimal.Infinity():
		return Misuse("--load-scale cannot be infinite")
	}
	return q.Command.CheckRemove(q.Remove)
}

func (q *Question) checkMethod(o Options) error {
	augments := q.Method == Cover || q.Method == Sample
	switch {
	case q.Samples.Given && q.Samples.Value == 0:
		return Misuse("--samples takes a whole number from 1 up")
	case q.Samples.Given && q.Method != Sample && q.Command != Augment:
		return Misuse("--samples goes with --method sample")
	case q.Flow.Given && q.Method != Paper:
		return Misuse("--flow goes with --method paper; the other methods cover every flow up to k")
	case augments && q.Command == Bicut && (o.IsDirected() || q.RemovesVertices() || q.Cost != ""):
		return Misuse(fmt.Sprintf("--method %s rests on flow augmentation, which counts undirected edges; arcs, vertices and costs take --method exact", q.Method))
	case augments && q.Command == Multiway && (q.Connected || q.Cost != ""):
		return Misuse("--method cover rests on flow augmentation, which counts edges and keeps no group whole; --connected and --cost take --method exact")
	case q.TimeLimit < 0:
		return Misuse("--time-limit cannot be negative")
	}
	return nil
}

// checkNeeds has what single commands demand.
func (q *Question) checkNeeds() error {
	switch {
	case q.Top.Given && q.Top.Value == 0:
		return Misuse("--top takes a whole number from 1 up")
	case q.Top.Given && q.Front:
		return Misuse("--top ranks the plans within one budget, and --front has the worst for each; choose one")
	case q.Top.Given && q.Certificate:
		return NotTaken("certificate", "it shows that one plan is the worst, and not that a ranking misses none; ask without --top")
	case (q.Top.Given || q.Command == Harden) && !q.LimitsSize():
		return Misuse("say how much can fail with -k, or with --cost and --max-cost")
	case q.Command == Harden && !q.MostHardened.Given:
		return Misuse("give the most items to protect with --budget")
	case q.Demand != "" && q.NamesTerminals():
		return Misuse("--demand takes the place of terminals; give one or the other")
	case q.Command == Interdict && !q.Front && !q.LimitsSize():
		return Misuse("give a budget with -k, or with --cost and --max-cost, or ask interdict for every budget with --front")
	case q.Supply != "" && q.NamesTerminals():
		return Misuse("--supply takes the place of terminals; give one or the other")
	case q.LoadScale != "" && q.NamesTerminals():
		return NoLoads()
	case len(q.Group) > 0 && q.Groups != "":
		return Misuse("--group and --groups are two ways to give the groups; choose one")
	case q.Command == Multiway && q.Groups == "" && len(q.Group) < 2:
		return Misuse("a cut needs two groups or more; give each with --group V,V or name the attribute that has them with --groups")
	case q.Command == Augment && !q.K.Given:
		return Misuse("give the most edges in a cut with -k")
	case q.Command == Cuts && q.Kind == "":
		return Misuse("say which cuts to list with --kind minimum, minimal or important")
	}
	return nil
}

// Check fails unless the options go together. Which formats there are depends on the question.
func (o Options) Check() error {
	switch {
	case len(o.Ends) != 0 && len(o.Ends) != 2 && !slices.Equal(o.Ends, []string{"none"}):
		return Misuse("--ends takes two columns, as in --ends from_bus,to_bus")
	case o.Direction != "" && o.Direction != "none" && !o.IsDirected():
		return Misuse("--direction names the way of each edge, which counts only with --arcs directed; give that too")
	case o.Negative != "" && o.Sign == "":
		return Misuse("--negative lists values of the column that --sign names; give that too")
	}
	return cmp.Or(Info.checkChoice("arcs", o.Arcs), Info.checkChoice("header", o.Header), Info.checkChoice("decimal", o.Decimal))
}
