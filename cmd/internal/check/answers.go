package check

// Saved answers, and what they say was asked.

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/schema"
)

// A Saved is an answer with the names of all its fields, known or not.
type Saved struct {
	schema.Answer
	fields map[string]bool // until they are verified

	certificate io.Reader           // nil if none is at hand
	shown       *schema.Certificate // by the check, if the answer has or asks for one
}

// Read returns at least one answer. The name appears in errors.
func Read(r io.Reader, name string) (answers []*Saved, err error) {
	for decoder := json.NewDecoder(r); ; {
		var raw json.RawMessage
		answer := &Saved{fields: map[string]bool{}}
		err := decoder.Decode(&raw)
		if err == io.EOF && len(answers) > 0 {
			return answers, nil
		}
		if err == nil {
			err = json.Unmarshal(raw, &answer.Answer)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: answer %d is not the JSON that --json prints: %w", name, len(answers)+1, err)
		}
		listFields(raw, "", answer.fields)
		answers = append(answers, answer)
	}
}

// inferQuestion returns what answers of a version that did not state their question show of it. That is taken
// from the first that removes or violates something, or else from the first with a solution.
func inferQuestion(answers []*Saved) schema.Question {
	telling := answers[0]
	for _, a := range answers {
		solutions := a.Solutions()
		if slices.ContainsFunc(solutions, func(s schema.Solution) bool { return s.Size > 0 }) {
			telling = a
			break
		}
		if len(solutions) > 0 && len(telling.Solutions()) == 0 {
			telling = a
		}
	}

	q := schema.Question{Command: schema.Bicut, Bipartite: telling.Problem == schema.Bipartite}
	switch {
	case telling.Problem == schema.Balance || q.Bipartite:
		q.Command = schema.Balance
	case telling.Problem == schema.CSP || telling.Solution != nil && telling.Assignment != nil:
		q.Command = schema.CSP
	case slices.ContainsFunc(telling.Solutions(), func(s schema.Solution) bool { return s.Hardened != nil }):
		q.Command = schema.Harden
	case telling.IsInterdiction() || telling.Problem == schema.Interdict:
		q.Command = schema.Interdict
	}
	if slices.ContainsFunc(telling.Solutions(), schema.Solution.RemovesVertices) {
		q.Remove = "vertices"
	}
	return q
}
