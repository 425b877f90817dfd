package engine

// The commands that give their answer line by line: cuts and augment.

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
)

func (a *asking) cuts(ctx context.Context) (schema.Report, error) {
	k := a.question.K.Or(unlimited)
	list := a.listCuts
	if a.problem.Items.Vertices {
		list = a.listSeparators
	}
	cuts, err := list(ctx, k)
	return a.list(ctx, k, err, func(yield func(schema.Report) bool) {
		for cut := range cuts {
			if cut.Size() > k || !yield(&schema.ListedCut{Solution: reportCut(a.problem, cut, unlimited)}) {
				return
			}
		}
	})
}

func (a *asking) listCuts(ctx context.Context, k int) (iter.Seq[bicut.Cut], error) {
	var cuts iter.Seq[graphcore.Cut]
	var err error
	switch p := a.problem; a.question.Kind {
	case "minimum":
		cuts, err = mincut.MinimumCuts(ctx, p.Graph, p.Terminals)
	case "minimal":
		cuts, err = mincut.MinimalCuts(ctx, p.Graph, p.Terminals, k)
	case "important":
		cuts, err = mincut.ImportantCuts(ctx, p.Graph, p.Terminals, k)
	}
	return converted(cuts, a.edgeCut), err
}

func (a *asking) listSeparators(ctx context.Context, k int) (iter.Seq[bicut.Cut], error) {
	var separators iter.Seq[mincut.Separator]
	var err error
	switch p := a.problem; a.question.Kind {
	case "minimum":
		separators, err = mincut.MinimumSeparators(ctx, p.Graph, p.Terminals, p.Items.VertexWeights)
	case "minimal":
		separators, err = mincut.MinimalSeparators(ctx, p.Graph, p.Terminals, p.Items.VertexWeights, k)
	case "important":
		separators, err = mincut.ImportantSeparators(ctx, p.Graph, p.Terminals, p.Items.VertexWeights, k)
	}
	return converted(separators, a.vertexCut), err
}

func converted[C graphcore.Cut | mincut.Separator](cuts iter.Seq[C], convert func(C) bicut.Cut) iter.Seq[bicut.Cut] {
	return func(yield func(bicut.Cut) bool) {
		cuts(func(cut C) bool { return yield(convert(cut)) })
	}
}

func (a *asking) augment(ctx context.Context) (schema.Report, error) {
	q := a.question
	left := q.Samples.Or(1)
	var method flowaug.Method
	switch q.Method {
	case schema.Paper:
		method = flowaug.Paper{Flow: q.Flow.Value, Rand: a.random()}
	case schema.Cover:
		method = flowaug.Cover{}
		left = q.Samples.Or(unlimited)
	default:
		method = flowaug.Tuned{Rand: a.random(), Threads: min(a.options.Threads, left)}
	}
	k := q.K.Value
	if q.Flow.Given && (q.Flow.Value > k || a.whyNoCutWithin(ctx, bicut.MaxSize(q.Flow.Value)) != "") {
		a.note(schema.FlowOutOfRangeNote, "--flow is not between the graph's flow and k, so no cut has such a core")
	}
	if q.Flow.Given && q.Flow.Value == 0 {
		k = 0 // to Paper, a Flow of 0 is any up to k
	}
	augmentations, err := method.Augmentations(ctx, a.problem.Graph, a.problem.Terminals, k)
	if errors.Is(err, flowaug.ErrArgument) {
		return nil, schema.Misuse(err.Error())
	}
	return a.list(ctx, k, err, func(yield func(schema.Report) bool) {
		for augmentation := range augmentations {
			left--
			if !yield(a.reportAugmentation(augmentation)) || left == 0 {
				return
			}
		}
	})
}

func (a *asking) reportAugmentation(found flowaug.Augmentation) *schema.Augmentation {
	p := a.problem
	r := &schema.Augmentation{Links: make([][2]string, len(found.Links)), Flow: len(found.Paths), Paths: make([]schema.Path, len(found.Paths))}
	for i, l := range found.Links {
		r.Links[i] = [2]string{p.Name(l.U), p.Name(l.V)}
	}
	for i, path := range found.Paths {
		r.Paths[i] = schema.Path{Vertices: p.Names(path.Vertices), Edges: make([]*int, len(path.Edges))}
		for j, id := range path.Edges {
			if id != flowaug.ViaLinks {
				r.Paths[i].Edges[j] = new(p.Position(id))
			}
		}
	}
	return r
}

// list passes on the lines about the cuts of at most k items, unless starting them has failed. If there
// are none, it returns the verdict.
func (a *asking) list(ctx context.Context, k int, startErr error, lines iter.Seq[schema.Report]) (schema.Report, error) {
	hasNone := errors.Is(startErr, mincut.ErrInseparable) || errors.Is(startErr, mincut.ErrLimit)
	if startErr != nil && !hasNone {
		return nil, startErr
	}
	listing := new(schema.Listing)
	if !hasNone {
		for line := range lines {
			*line.Tail() = a.tail
			if err := a.options.Line(line); err != nil {
				return nil, err
			}
			listing.Count++
		}
	}
	switch {
	case listing.Count == 0 && (hasNone || ctx.Err() == nil):
		return infeasible(cmp.Or(a.whyNoCutWithin(ctx, bicut.MaxSize(k)), noCut)), nil
	case listing.Count == 0:
		return nil, ctx.Err()
	case ctx.Err() != nil:
		a.tail.Stopped = schema.StopOf(ctx)
	}
	return listing, nil
}
