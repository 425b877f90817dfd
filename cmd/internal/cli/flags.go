package cli

// The flags of an input and of a question, each bound to its field.

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// A value is a flag's, made of one that can be set and shown.
type value struct {
	settable
	kind string
}

type settable interface {
	Set(string) error
	String() string
}

func (v value) Type() string { return v.kind }

// A word is a string that a function must accept.
type word struct {
	to     *string
	accept func(string) error
}

func (w word) String() string { return *w.to }

func (w word) Set(text string) error {
	*w.to = text
	return w.accept(text)
}

// A groupList is --group, of which each use adds one.
type groupList struct{ to *[]schema.Texts }

func (groupList) String() string { return "" }

func (g groupList) Set(text string) error {
	*g.to = append(*g.to, schema.Texts{text})
	return nil
}

// A kindList is --remove. A second use takes the place of the first, but for edges and generators, which add up.
type kindList struct {
	to      *string
	command schema.Command
}

func (k kindList) String() string { return *k.to }

func (k kindList) Set(text string) error {
	if both := *k.to + "," + text; k.command.CheckRemove(both) == nil {
		text = both
	}
	*k.to = text
	return k.command.CheckRemove(text)
}

// A flagSet is that of one kind of question.
type flagSet struct {
	*pflag.FlagSet
	command schema.Command
}

func newFlagSet(command schema.Command) flagSet { return flagSet{new(pflag.FlagSet), command} }

func (f flagSet) choice(to *string, name, usage string) {
	choices := f.command.Choices(name)
	accept := func(text string) error {
		if !slices.Contains(choices, text) {
			return errors.New("choose one of " + strings.Join(choices, ", "))
		}
		return nil
	}
	f.Var(value{word{to, accept}, strings.Join(choices, "|")}, name, usage)
}

// addTo gives a command those of the flags that it takes, and has it refuse the others.
func (f flagSet) addTo(cmd *cobra.Command, refusal func(name string) error) {
	f.VisitAll(func(flag *pflag.Flag) {
		if why := refusal(flag.Name); why != nil {
			flag.Value, flag.Hidden = refused{why}, true
		}
		cmd.Flags().AddFlag(flag)
		if choices := f.command.Choices(flag.Name); choices != nil {
			cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag.Name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
		}
	})
}

// A refused flag is one of other commands, which this one says why it does not take.
type refused struct{ why error }

func (refused) String() string   { return "" }
func (refused) Type() string     { return "" }
func (refused) Set(string) error { return nil }

func refuse(cmd *cobra.Command, name, short, why string) {
	cmd.Flags().VarPF(refused{schema.NotTaken(name, why)}, name, short, "").Hidden = true
}

// checkRefusals fails if such a flag was given.
func checkRefusals(cmd *cobra.Command) (err error) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if r, isRefused := flag.Value.(refused); isRefused {
			err = r.why
		}
	})
	return err
}

// addReadingFlags adds those for a graph, and if it may be signed those for that.
func addReadingFlags(cmd *cobra.Command, o *schema.Options, isSigned bool) {
	f := newFlagSet(schema.Info)
	f.StringVar(&o.Weight, "weight", "", "the `COLUMN` or attribute with the weights (default: detected)")
	f.BoolVar(&o.Unit, "unit", false, "weigh every edge 1")
	f.BoolVar(&o.Absolute, "absolute", false, "take the magnitude of a negative weight, as of a flow")
	f.StringVar((*string)(&o.Missing), "missing", "", "the `WEIGHT` of edges that have none, such as 0 or inf")
	f.StringVar(&o.InService, "in-service", "", "the `COLUMN` or attribute that says no for edges to leave out; COLUMN=VALUES keeps those with such a value, and none keeps all (default: detected)")
	f.StringVar(&o.Names, "names", "", "the `ATTRIBUTE` that names the vertices, such as label (default: their ids)")
	f.StringSliceVar(&o.Ends, "ends", nil, "the columns `FROM,TO` with an edge's ends, or none to join GeoJSON's lines where they meet (default: detected)")
	f.StringVar(&o.Sheet, "sheet", "", "the `SHEET` of a workbook that has the edges (default: detected)")
	f.StringVar(&o.VertexTable, "vertex-table", "", "a table `FILE` with attributes of the vertices, a row each")
	f.StringVar(&o.VertexSheet, "vertex-sheet", "", "the `SHEET` of that table, or of the graph's own workbook")
	f.StringVar(&o.VertexKey, "vertex-key", "", "the `COLUMN` of that table, or attribute of nodes or points, that has the edges' ends; none is a node's place in its list (default: detected)")
	f.choice(&o.Arcs, "arcs", "for directed input: one edge for the arcs between two vertices, an edge for each arc, "+
		"one edge for an arc and its equal opposite, or one-way arcs")
	f.StringVar(&o.Direction, "direction", "", "with --arcs directed, the `COLUMN` or attribute with each edge's own way, or none (default: detected)")
	f.choice(&o.Header, "header", "whether a table's first row names its columns (default: detected)")
	f.choice(&o.Decimal, "decimal", "the decimal mark (default: detected)")
	if isSigned {
		f.StringVar(&o.Sign, "sign", "", "the `COLUMN` or attribute with the signs (default: detected, or the weights')")
		f.StringVar(&o.Negative, "negative", "", "the `VALUES` of that column that are negative, comma-separated; all others are positive")
	}
	f.addTo(cmd, func(string) error { return nil })
}

// addQuestionFlags adds all of them, and refuses those that have a refusal.
func addQuestionFlags(cmd *cobra.Command, q *schema.Question, refusal func(name string) error) {
	f := newFlagSet(q.Command)
	for role, to := range map[string][2]*schema.Texts{"source": {&q.Source, &q.SourceWhere}, "sink": {&q.Sink, &q.SinkWhere}} {
		f.StringArrayVar((*[]string)(to[0]), role, nil, role+" vertices `V`, comma-separated or repeated")
		f.StringArrayVar((*[]string)(to[1]), role+"-where", nil, "more "+role+" vertices: those with the attribute `NAME=VALUE`; several values are comma-separated")
	}
	f.Var(value{groupList{&q.Group}, "V,V"}, "group", "the vertices of one group, comma-separated; repeat it for each group, which are called A, B, C and so on")
	f.StringVar(&q.Groups, "groups", "", "the `COLUMN` or attribute of the vertices that has a value for each group; a vertex with none is free")
	f.BoolVar(&q.Connected, "connected", false, "keep each group in one piece")
	f.StringVar(&q.Supply, "supply", "", "the `COLUMN` or attribute with what each vertex offers, or if negative wants; it takes the place of terminals")
	f.StringVar(&q.Demand, "demand", "", "the `COLUMN` or attribute with what each vertex wants, apart from --supply; alone, it takes the place of a grid's PD")

	f.VarP(value{&q.K, "N"}, "max-size", "k", "the most edges or vertices")
	f.Var(value{&q.MaxCost, "COST"}, "max-cost", "the most cost, in the unit of --cost; it takes the place of -k")
	f.Var(value{&q.MaxWeight, "W"}, "max-weight", "the most weight; without -k, find the smallest solution within that")
	kinds := strings.Join(q.Command.Choices("remove"), " | ")
	f.Var(value{kindList{&q.Remove, q.Command}, "KINDS"}, "remove", "what a solution is made of: "+kinds+"; terminals are never removed (default: edges)")
	f.StringVar(&q.Cost, "cost", "", "the `COLUMN` or attribute with what removing each edge or vertex costs, in place of 1")
	f.StringVar(&q.VertexWeight, "vertex-weight", "", "the `COLUMN` or attribute with the vertices' weights (default: weight, or 1 if they have none)")
	f.StringVar(&q.Protected, "protected", "", "the `COLUMN` or attribute that says yes for edges, or vertices, that must not be removed")

	f.IntSliceVar((*[]int)(&q.Protect), "protect", nil, "the `IDS` of edges that must not be removed")
	f.IntSliceVar((*[]int)(&q.Without), "without", nil, "the `IDS` of edges that are out already; the others keep their ids")
	f.Var(value{&q.LoadScale, "X"}, "load-scale", "multiply every demand by this, such as 1.1")

	f.Var(value{&q.Top, "N"}, "top", "rank the N worst plans, among those in which every item matters")
	f.Var(value{&q.MostHardened, "H"}, "budget", "the most items to protect")
	f.BoolVar(&q.Front, "front", false, "find the best plan for every budget, up to any that is given")
	f.BoolVar(&q.Bipartite, "bipartite", false, "take every edge as negative: remove the least to leave the graph bipartite")
	f.choice(&q.Kind, "kind", "which cuts to list")
	f.choice(&q.Closest, "closest", "which of several lightest cuts to take (default: source)")
	f.choice(&q.Method, "method", "exact, the default, is the quickest proof; cover proves by flow augmentation; sample tries random augmentations")
	f.Var(value{&q.Samples, "N"}, "samples", "how many samples to try on each cut problem (default: until --time-limit, or a few seconds' worth)")
	f.Var(value{&q.Flow, "N"}, "flow", "the paper's λ*, the flow to reach (default: drawn for each sample)")
	f.addTo(cmd, refusal)
}

// takesOnly returns the refusal of a command that has no one question.
func takesOnly(cmd *cobra.Command, names string) func(string) error {
	return func(name string) error {
		if slices.Contains(strings.Fields(names), name) {
			return nil
		}
		return schema.NotTaken(name, cmd.Name()+" has no use for it")
	}
}

// reword gives some flags a command's own help.
func reword(cmd *cobra.Command, usages map[string]string) {
	for name, usage := range usages {
		cmd.Flags().Lookup(name).Usage = usage
	}
}

// takes demands exactly these positional arguments.
func takes(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("%s is missing: give a file, or - for standard input", names[len(args)])
		case len(args) > len(names):
			return fmt.Errorf("%q is one argument too many; separate several terminals by commas", args[len(names)])
		}
		return nil
	}
}
