package check

// The question that an answer is checked against: its own, as far as the user does not say otherwise.

import (
	"cmp"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
)

// readsAsTold reports whether the user says what the input means. Nothing of that is then taken from an answer.
func (c *checker) readsAsTold() bool {
	meaning := withFiles(c.Input.Options, schema.Options{})
	return c.Given.Columns != (schema.Columns{}) || !reflect.DeepEqual(meaning, schema.Options{})
}

// withFiles returns options that have those which say only where the files are and how they are stored from others.
func withFiles(o, files schema.Options) schema.Options {
	o.Format, o.Encoding, o.Strict = files.Format, files.Encoding, files.Strict
	o.VertexTable, o.VertexSheet = files.VertexTable, files.VertexSheet
	return o
}

var checkable = []schema.Command{schema.Bicut, schema.Front, schema.Mincut, schema.Multiway, schema.Cuts, schema.Interdict, schema.Harden, schema.CSP, schema.Balance}

// questionOf returns all but the terminals.
func (c *checker) questionOf(a *Saved) (schema.Question, error) {
	q, given := c.inferred, c.Given
	if a.Question != nil {
		q = *a.Question
	}
	if !slices.Contains(checkable, q.Command) {
		return q, wrong{fmt.Errorf("its question is one of %.40q, which has no such solution", q.Command)}
	}
	if q.ChangesEdges() || q.LoadScale != "" {
		c.note(schema.Note{Code: schema.WhatIfNote, Message: "an answer's question has without, protect or load_scale, so it is checked on the network that those make"})
	}
	if c.readsAsTold() {
		q.Columns = given.Columns
	}
	q.Remove = cmp.Or(q.Remove, given.Remove)
	q.Without = slices.Concat(q.Without, given.Without)
	q.Protect = slices.Concat(q.Protect, given.Protect)
	q.LoadScale = cmp.Or(given.LoadScale, q.LoadScale)
	var first schema.Solution
	if solutions := a.Solutions(); len(solutions) > 0 {
		first = solutions[0]
	}
	if cmp.Or(first.Worst, &first).Cost != "" && q.Cost == "" {
		return q, schema.Misuse("the answer has costs; name their column with --cost")
	}
	switch {
	case a.Question != nil && a.Parts != nil && a.Question.Supply != "" && q.Supply == "":
		return q, schema.Misuse("the answer has balances; name their column with --supply")
	case q.Command == schema.CSP && q.ChangesEdges():
		return q, schema.Misuse("--without and --protect are not taken: a formula has no edges")
	case !q.Command.IsInterdiction() && q.LoadScale != "":
		return q, schema.NoLoads()
	}
	limited := q
	limited.Budget = given.Budget
	limited.SourceWhere, limited.SinkWhere = given.SourceWhere, given.SinkWhere
	return q, limited.CheckItems()
}

// networkFor returns the input as it is to be read for an answer.
func (c *checker) networkFor(a *Saved, q *schema.Question) (*network.Network, error) {
	input := c.Input
	if given := input.Options; a.Input != nil && !c.readsAsTold() {
		stated := a.Input.Options
		if stated.VertexTable != "" && given.VertexTable == "" && needsVertexTable(a, q) {
			return nil, schema.Misuse(fmt.Sprintf("the answer has its --supply, its vertices, its groups or its terminals from the vertex table %q; "+
				"check opens only the files that you name, so add --vertex-table", stated.VertexTable))
		}
		given.Format = cmp.Or(given.Format, stated.Format)
		given.Encoding = cmp.Or(given.Encoding, stated.Encoding)
		if (stated.VertexTable == "") == (given.VertexTable == "") {
			given.VertexSheet = cmp.Or(given.VertexSheet, stated.VertexSheet)
		}
		input.Options = withFiles(stated, given)
	}

	key, err := json.Marshal(input.Options)
	if err != nil || c.networks[string(key)] != nil {
		return c.networks[string(key)], err
	}
	n, err := network.New(input, network.Settings{Open: c.Open, VertexAttributes: true, Hash: true})
	if err == nil {
		c.networks[string(key)] = n
	}
	return n, err
}

func needsVertexTable(a *Saved, q *schema.Question) bool {
	lacksTerminals := a.Terminals.Source == nil && (q.HasConditions() || q.Command.IsInterdiction())
	hasGroupColumns := q.Command == schema.Multiway && (q.Groups != "" || q.Supply != "")
	return q.RemovesVertices() || lacksTerminals || hasGroupColumns || a.Input.Options.Names != ""
}

// chooseTerminals gives a question those of the user, or else its own, or else the answer's. It returns
// those of the answer that must agree with them.
func (c *checker) chooseTerminals(parsed *network.Parsed, a *Saved, q *schema.Question) (stated schema.Terminals, err error) {
	given := c.Given
	if err := c.MoreTerminals(parsed, &given); err != nil {
		return stated, err
	}
	choose := func(names, where *schema.Texts, givenNames, givenWhere schema.Texts, listed []string) []string {
		switch {
		case len(givenNames)+len(givenWhere) > 0:
			*names, *where = givenNames, givenWhere
			if listed != nil {
				c.notChecked["terminals"] = true
			}
		case a.Question == nil:
			*names = listed
		case len(*where) > 0 && listed != nil: // the attributes may be in a table that is not at hand
			*names, *where = listed, nil
			c.notChecked["terminals"] = true
		default:
			return listed
		}
		return nil
	}
	stated.Source = choose(&q.Source, &q.SourceWhere, given.Source, given.SourceWhere, a.Terminals.Source)
	stated.Sink = choose(&q.Sink, &q.SinkWhere, given.Sink, given.SinkWhere, a.Terminals.Sink)
	return stated, nil
}
