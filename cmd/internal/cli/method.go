package cli

// The flags that choose a solver, for bicut, csp and balance.

import (
	"context"
	"math/rand/v2"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/flowaug"
	"github.com/spf13/cobra"
)

const exactMethod, coverMethod, sampleMethod = "exact", "cover", "sample"

// Unless told, --method sample draws until it has passed over sampleEdges edges, but within
// these limits.
const sampleEdges, minSamples, maxSamples = 10_000_000, 8, 20_000

// methodFlags are --method and --samples.
type methodFlags struct {
	name    *choice
	samples count
}

func addMethod(cmd *cobra.Command) *methodFlags {
	const usage = "exact is the quickest proof; cover proves by flow augmentation; sample tries random augmentations"
	m := &methodFlags{samples: count{least: 1}}
	m.name = addChoice(cmd, "method", exactMethod, usage, coverMethod, exactMethod, sampleMethod)
	cmd.Flags().Var(&m.samples, "samples", "how many samples to try on each cut problem (default: until --time-limit, or a few seconds' worth)")
	return m
}

func (m *methodFlags) check() error {
	if m.samples.given && m.name.value != sampleMethod {
		return usageError("--samples goes with --method sample")
	}
	return nil
}

// checkProblem fails if the method cannot take what the flags ask.
func (m *methodFlags) checkProblem(g *graphFlags) error {
	if m.name.value != exactMethod && (g.isDirected() || g.items.removesVertices() || g.items.cost != "") {
		return usageError("--method " + m.name.value + " rests on flow augmentation, which counts undirected edges; arcs, vertices and costs take --method exact")
	}
	return nil
}

func (a *app) random() rand.Source { return rand.NewPCG(a.seed, 0) }

// sampler returns the method and the number of samples, for a problem of that many edges.
func (a *app) sampler(m *methodFlags, edges int) (flowaug.Method, int) {
	samples := unlimited
	if a.timeLimit == 0 {
		samples = max(minSamples, min(sampleEdges/(edges+1), maxSamples))
	}
	return flowaug.Tuned{Rand: a.random(), Threads: a.threads}, m.samples.or(samples)
}

// stopped returns the verdict of a search that was cut off, with the status Feasible or Unknown.
func stopped(ctx context.Context, status bicut.Status) schema.Verdict {
	if status == bicut.Unknown {
		return unknown(ctx)
	}
	return verdictOf(status, whyStopped(ctx)+" before it was proved best")
}

// unproved is stopped for a search that may have been sampled instead.
func unproved(ctx context.Context, status bicut.Status) schema.Verdict {
	switch {
	case ctx.Err() != nil:
		return stopped(ctx, status)
	case status == bicut.Unknown:
		return verdictOf(status, "no sample was within the budget; try more --samples, or --method exact")
	}
	return verdictOf(status, "sampled, so not proved best")
}
