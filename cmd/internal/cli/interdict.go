package cli

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/bicut/lpfile"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/spf13/cobra"
)

// interdictFlags are those of the command.
type interdictFlags struct {
	input  *cutFlags
	supply *string
	budget budgetFlags
	front  bool
	marks  *markFlags
	lp     *lpFlag
}

func addSupply(cmd *cobra.Command) *string {
	return cmd.Flags().String("supply", "", "the `COLUMN` or attribute with what each vertex offers, or if negative wants; it takes the place of terminals")
}

func (a *app) interdictCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "interdict GRAPH [--source V --sink V | --supply COLUMN] [-k N] [--front]",
		Short: "Find the k failures that leave the least flow, or shed the most load",
		Long: `Remove edges or vertices within the budget so that the least flow is left, and of
those plans take the smallest or cheapest. Weights are capacities. An edge of inf is
unlimited but can be removed, and a protected one keeps its capacity but cannot.

The flow runs between the terminals, or from supplies to demands. A MATPOWER case
has its own: the generators' PMAX and the buses' PD. This is a transport model, with
no voltage law.`,
		Example: "  cutkit interdict case6515.m -k 10\n  cutkit interdict roads.csv --source depot --sink port --arcs directed --front",
		Args:    takes("GRAPH"),
	}
	f := &interdictFlags{input: addCutFlags(cmd), supply: addSupply(cmd)}
	f.input.addProblemFlags(cmd)
	f.input.options.Capacities = true
	cobra.CheckErr(cmd.Flags().MarkHidden("vertex-weight"))
	addK(cmd, &f.budget.k, "the most edges or vertices to remove")
	f.budget.addMaxCost(cmd)
	cmd.Flags().BoolVar(&f.front, "front", false, "find the best plan for every budget, up to any that is given")
	refuseFlags(cmd, "interdict has only the exact method", "method")
	f.marks = addMarkFlags(cmd, cutMarks, "the plan, or with --front the front")
	f.lp = addWriteLP(cmd)

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if err := cmp.Or(f.check(), f.prepareFiles(args[0]), f.lp.prepare(args[0], f.input, f.marks)); err != nil {
			return err
		}
		q, err := a.readInterdiction(ctx, args[0], f.input, *f.supply)
		if err != nil {
			return err
		}
		if f.front {
			return a.interdictFront(ctx, q, f)
		}
		return a.interdictOnce(ctx, q, f)
	})
	return cmd
}

func (f *interdictFlags) check() error {
	switch {
	case !f.front && !f.budget.limitsSize():
		return usageError("give a budget with -k, or with --cost and --max-cost, or ask for every budget with --front")
	case f.front && (f.marks.output.path != "" || f.lp.path != ""):
		return usageError("--output and --write-lp are for one budget, and a front has many plans")
	case f.front && (f.marks.coordinates != nil || f.marks.crs != ""):
		return usageError("--coordinates and --crs are for the map of one plan, and a front has many")
	}
	return f.budget.check(f.input.graphFlags)
}

// prepareFiles keeps no attributes for a front, whose picture is not of the graph.
func (f *interdictFlags) prepareFiles(graph string) error {
	inputs := f.input.files(graph)
	if f.front {
		return refuseOverwriting(f.marks.plot.path, inputs...)
	}
	return f.marks.prepare(f.input.graphFlags, inputs...)
}

func (a *app) readInterdiction(ctx context.Context, path string, input *cutFlags, supply string) (interdiction, error) {
	if supply != "" && input.namesTerminals() {
		return interdiction{}, usageError("--supply takes the place of terminals; give one or the other")
	}
	if err := input.prepare(); err != nil {
		return interdiction{}, err
	}
	if !input.namesTerminals() {
		input.options.VertexAttributes = true
	}
	n, err := a.readNetwork(ctx, path, input.graphFlags)
	if err != nil {
		return interdiction{}, err
	}
	if !input.namesTerminals() && n.hasSupplies(supply) {
		q, err := a.withSupplies(n, supply)
		a.endReading()
		return q, err
	}
	p, err := a.withTerminals(ctx, n, input)
	if errors.As(err, new(usageError)) {
		err = usageError("name the terminals with --source and --sink, or the supplies and demands with --supply")
	}
	return interdiction{problem: p}, err
}

func (a *app) interdictOnce(ctx context.Context, q interdiction, f *interdictFlags) error {
	if err := a.locate(f.marks, q.File); err != nil {
		return err
	}
	question, budget := q.question(), f.budget.of(q.items)
	err := f.lp.write(q.problem, func(w io.Writer, o lpfile.Options) error {
		return lpfile.WriteInterdiction(ctx, w, question, budget, o)
	})
	if err != nil {
		return err
	}
	bar := a.startProgress(false)
	solver := &interdict.Solver{Threads: a.threads, Progress: bar.weights(q.items.weightScale)}
	result, err := solver.Solve(ctx, question, budget)
	bar.stop()
	if err != nil {
		return err
	}
	spent := a.stats()

	var assessment interdict.Assessment
	hasPlan := result.Status == bicut.Optimal || result.Status == bicut.Feasible
	if hasPlan && q.hasSupplies() {
		assessment, err = question.Assess(ctx, result.Plan)
		if err != nil && ctx.Err() == nil {
			return err
		}
		if err != nil {
			a.note(whyStopped(ctx) + " before the areas that are left short were found")
		}
	}
	answer := q.answerFor(ctx, result, assessment.Areas)
	answer.Stats = spent
	printing := a.answer(answer.Verdict, answer)
	if !hasPlan || !f.marks.isWanted() {
		return printing
	}
	if assessment.SourceSide == nil { // it takes one flow, and the files would be wrong without it
		assessment, err = question.Assess(context.WithoutCancel(ctx), result.Plan)
	}
	if err != nil {
		return err
	}
	marks := graphio.Marks{Edges: result.Plan.Edges, Vertices: result.Plan.Vertices, SourceSide: assessment.SourceSide}
	marked := q.markingOf(marks, answer.heading(), q.markWords())
	marked.suppliers = q.suppliers()
	return cmp.Or(a.writeMarked(f.marks, marked), printing)
}

func (a *app) interdictFront(ctx context.Context, q interdiction, f *interdictFlags) error {
	bar := a.startProgress(false)
	solver := &interdict.Solver{Threads: a.threads, Progress: bar.weights(q.items.weightScale)}
	front, err := solver.Front(ctx, q.question(), f.budget.of(q.items))
	bar.stop()
	if err != nil {
		return err
	}
	spent := a.stats()
	answer := q.frontAnswerFor(ctx, front)
	answer.Stats = spent
	if err := a.answer(answer.Verdict, answer); err != nil || f.marks.plot.path == "" || len(front.Plans) == 0 {
		return err
	}
	return q.drawFront(front).Save(f.marks.plot.path)
}
