// Package check verifies saved answers against their input. It uses the readers, and shares no code with
// the solvers: it works on names, maps and exact fractions, and has a maximum flow of its own.
//
// It shows that a solution is valid for its question, and that what the answer states of it is true. That no
// better one exists, it shows only from a certificate. It names each field that it has not verified.
package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
)

// A claim is what a valid answer proves, and what it leaves open.
type claim struct {
	proved, notProved string
}

var commonClaim = claim{
	proved:    "each solution is valid for this input and its question, is within any limit given here, and has the size, cost, weight or flow that it states",
	notProved: `that no better solution exists: "optimal", "infeasible" and a lower bound rest on the solver`,
}

// A Request is what the user says beside the answers.
type Request struct {
	Input schema.Input
	Open  network.Opener

	// Given has limits and what-ifs that add to an answer's, and terminals and columns that take their place.
	Given schema.Question

	// Certificate, if set, is that of the one answer, in place of any inside it.
	Certificate io.Reader

	// MoreTerminals adds to those of a question, by names that only the graph can tell apart.
	MoreTerminals func(*network.Parsed, *schema.Question) error

	// Note is told of each note as it comes up.
	Note func(...schema.Note)
}

// A wrong is a fault of an answer, and not of the request or the input.
type wrong struct{ error }

func wrongIf(err error) error {
	if err == nil {
		return nil
	}
	return wrong{err}
}

type checker struct {
	Request
	inferred   schema.Question
	networks   map[string]*network.Network // by their options
	lastGraph  *graph
	notChecked map[string]bool
	claims     []claim // beside the common one
	notes      []schema.Note
}

// Run checks each answer that has a solution or a certificate, up to the first that is wrong.
func Run(ctx context.Context, r Request, answers []*Saved) (*schema.Check, error) {
	if r.Certificate != nil && len(answers) > 1 {
		return nil, schema.Misuse(fmt.Sprintf("--certificate is for one answer, and there are %d; batch --certificate puts one in each line", len(answers)))
	}
	c := &checker{Request: r, inferred: inferQuestion(answers), networks: map[string]*network.Network{}, notChecked: map[string]bool{}}
	defer func() {
		for _, n := range c.networks {
			n.Close()
		}
	}()
	report := new(schema.Check)
	for i, a := range answers {
		a.certificate = c.certificateOf(a)
		if a.certificate == nil {
			c.noteMissing(a)
		}
		if len(a.Solutions()) == 0 && a.certificate == nil {
			report.Skipped++
			continue
		}
		err := c.verify(ctx, a)
		if errors.As(err, new(wrong)) && ctx.Err() == nil {
			report.Verdict = schema.Verdict{Status: schema.Invalid, Message: err.Error()}
			if len(answers) > 1 {
				report.Message = fmt.Sprintf("answer %d: %v", i+1, err)
			}
			break
		}
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return nil, err
		}
		report.Solutions += len(a.Solutions())
		maps.Copy(c.notChecked, a.fields)
	}
	report.Notes = c.notes
	if report.Status != schema.Invalid {
		c.conclude(report, answers)
	}
	return report, nil
}

// conclude says what is shown of answers of which none is wrong.
func (c *checker) conclude(report *schema.Check, answers []*Saved) {
	shows, certified := addCertificates(report, answers)
	if report.Solutions == 0 && shows != schema.ShowsBest {
		report.Verdict = schema.Verdict{Status: schema.Unknown, Message: "the answer has no cut, no plan and no assignment, so there is nothing to check"}
		if certified != "" {
			report.Message = "the answer has no solution; it is proved only that " + certified
		}
		return
	}
	report.Status, report.Shows = schema.Valid, shows
	report.Proved, report.NotProved = commonClaim.proved, leftOpen[shows]
	switch {
	case report.Solutions == 0:
		report.Proved = certified
	case certified != "":
		report.Proved += "; also that " + certified
	}
	for _, more := range c.claims {
		report.Proved += "; also that " + more.proved
		report.NotProved += "; nor " + more.notProved
	}
	report.NotChecked = slices.Sorted(maps.Keys(c.notChecked))
}

func (c *checker) claim(more claim) {
	if !slices.Contains(c.claims, more) {
		c.claims = append(c.claims, more)
	}
}

func (c *checker) note(notes ...schema.Note) {
	for _, note := range notes {
		if !slices.Contains(c.notes, note) {
			c.notes = append(c.notes, note)
			c.Note(note)
		}
	}
}

func (c *checker) verify(ctx context.Context, a *Saved) error {
	q, err := c.questionOf(a)
	if err != nil {
		return err
	}
	n, err := c.networkFor(a, &q)
	if err != nil {
		return err
	}
	if a.certificate != nil && !q.Command.Takes("certificate") {
		return q.Command.Refuse("certificate")
	}
	if q.Command == schema.CSP {
		return c.verifyFormula(ctx, n, a, &q)
	}
	return c.verifyOnGraph(ctx, n, a, &q)
}

func (c *checker) limits(q *schema.Question, it *network.Items) []limits {
	return []limits{limitsOf(c.Given.Budget, it), limitsOf(q.Budget, it)}
}

func (c *checker) verifyFormula(ctx context.Context, n *network.Network, a *Saved, q *schema.Question) error {
	f, err := n.Formula(ctx)
	if err != nil {
		return err
	}
	c.note(f.Notes...)
	a.account(commonFields, assignmentFields)
	err = verifySolutions(&a.Answer, c.limits(q, &network.Items{Weight: f.Weight}), func(s schema.Solution) (tally, error) { return assignment(f, s) })
	return wrongIf(c.withInput(err, a, f.Input))
}

func (c *checker) verifyOnGraph(ctx context.Context, n *network.Network, a *Saved, q *schema.Question) error {
	parsed, err := n.Graph(ctx, q)
	if err != nil {
		return err
	}
	c.note(parsed.Notes...)
	if _, _, err := parsed.EdgesOf(c.Given.WhatIf); err != nil {
		return err // which is no fault of the answer
	}
	stated, err := c.chooseTerminals(parsed, a, q)
	if err != nil {
		return err
	}
	if q.Command == schema.Multiway {
		if err := q.Check(n.Input().Options); err != nil { // so that no flag is ignored, and none means something else
			return err
		}
	}
	p, err := parsed.Pose(ctx, q)
	if err != nil && schema.ErrorOf(err).Code == schema.BadQuestion {
		return fmt.Errorf("the answer does not say enough: %w", err)
	}
	if err != nil {
		return wrong{err}
	}
	c.note(p.Notes...)
	if c.lastGraph == nil || c.lastGraph.file != p.File {
		c.lastGraph = newGraph(p.File)
	}
	g := newInstance(c.lastGraph, p)

	err = cmp.Or(sameNames("sources", stated.Source, g.sources), sameNames("sinks", stated.Sink, g.sinks), c.verifyValid(g, a, q))
	if err := c.withInput(err, a, p.Input); err != nil || a.certificate == nil {
		return wrongIf(err)
	}
	c.completeQuestion(a, q)
	if err := q.Check(n.Input().Options); err != nil {
		return err
	}
	offers, err := p.Offers(ctx, parsed, q)
	if err != nil {
		return err
	}
	return c.verifyCertificate(ctx, plainNetwork(p, offers, q), &p.Items, a, q)
}

// verifyValid checks the solutions of an answer on a graph, and what it states of them.
func (c *checker) verifyValid(g instance, a *Saved, q *schema.Question) error {
	tallyOf := g.cut
	switch q.Command {
	case schema.Balance:
		a.account(commonFields, assignmentFields)
		tallyOf = func(s schema.Solution) (tally, error) { return g.balance(s, q.Bipartite) }
	case schema.Interdict, schema.Harden:
		return c.verifyInterdiction(g, a, q)
	case schema.Multiway:
		a.account(multiwayFields, cutFields)
		tallyOf = func(s schema.Solution) (tally, error) { return g.multiwayCut(s, &a.Answer, q.Connected) }
	default:
		a.account(graphFields, cutFields)
	}
	return verifySolutions(&a.Answer, c.limits(q, g.items), tallyOf)
}

// sameNames passes a list that is not stated.
func sameNames(what string, stated, truth []string) error {
	set := func(names []string) []string { return slices.Compact(slices.Sorted(slices.Values(names))) }
	if stated == nil || slices.Equal(set(stated), set(truth)) {
		return nil
	}
	return fmt.Errorf("its terminals do not have the %s of its question", what)
}

// withInput adds to any fault of an answer that it is for another input.
func (c *checker) withInput(fault error, a *Saved, read *schema.Reading) error {
	const other = "the input is not the one that the answer was found for"
	switch {
	case a.Input == nil:
		return fault
	case a.Input.Hash == "":
		c.notChecked["input"] = true
		return fault
	case a.Input.Hash == read.Hash && a.Input.Counts == read.Counts:
		return fault
	case c.readsAsTold():
		c.notChecked["input"] = true
		c.note(schema.Note{Code: schema.OtherInputNote, Message: "read with these flags, " + other + "; with none, it is read as the answer says"})
		return fault
	case fault == nil && len(a.Solutions()) == 0:
		return errors.New(other)
	case fault == nil:
		return errors.New(other + ", though its solutions are valid for this one too")
	}
	return fmt.Errorf("%w; also, %s", fault, other)
}
