package checker

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"regexp"
)

// These bound the memory and the time that reading takes. A step has one comma or two.
const MaxBytes, maxCommas, MaxDigits = 64 << 20, 1 << 20, 999

var numberForm = regexp.MustCompile(`^-?[0-9.]+([eE][-+]?0*[0-9]{1,3})?$`)

// A claim says that no solution is in a box. Its proof is a tree, in preorder.
type claim struct {
	Budget  json.RawMessage
	AtLeast json.RawMessage `json:"at_least"`
	Proof   []step
	box     box
	number  int // from 1
}

// A step is a leaf, which has a multiplier, or else a branch, which has a subject.
type step struct {
	Multiplier      []json.RawMessage
	Vertex          *string
	End             string
	Edge, Generator *int
	p, q            *big.Int // for the network's integers
	subject         int
}

func (g *Graph) parse(ctx context.Context, text []byte) ([]*claim, error) {
	if len(text) > MaxBytes || bytes.Count(text, []byte(",")) > maxCommas {
		return nil, fmt.Errorf("it is too large: the limits are %d bytes and %d values", MaxBytes, maxCommas)
	}
	var whole struct{ Claims []*claim }
	err := json.Unmarshal(bytes.TrimPrefix(text, []byte("\ufeff")), &whole)
	if e, found := errors.AsType[*json.SyntaxError](err); found {
		return nil, fmt.Errorf("byte %d: it is not JSON, or is cut short: %w", e.Offset, e)
	}
	if e, found := errors.AsType[*json.UnmarshalTypeError](err); found {
		return nil, fmt.Errorf("byte %d: %s cannot be this %.40s", e.Offset, cmp.Or(e.Field, "a certificate"), e.Value)
	}
	for i, c := range whole.Claims {
		if err := g.readClaim(ctx, cmp.Or(c, new(claim)), i+1); err != nil {
			return nil, fmt.Errorf("claim %d: %w", i+1, err)
		}
	}
	return whole.Claims, nil
}

func (g *Graph) readClaim(ctx context.Context, c *claim, number int) error {
	budget, errBudget := readNumber("budget", c.Budget, g.ones[Cost])
	least, errLeast := readNumber("at_least", c.AtLeast, g.ones[Weight])
	if err := cmp.Or(errBudget, errLeast); err != nil {
		return err
	}
	c.box, c.number = box{g.floor(Cost, budget), g.below(Weight, least)}, number
	open := 1 // the subtrees that are still to come
	for i := range c.Proof {
		if open == 0 {
			return fmt.Errorf("step %d is past the end of the tree", i+1)
		}
		if err := cmp.Or(g.readStep(&c.Proof[i]), ctx.Err()); err != nil {
			return fmt.Errorf("step %d: %w", i+1, err)
		}
		open++
		if c.Proof[i].p != nil {
			open -= 2
		}
	}
	if open > 0 {
		return errors.New("the proof is cut short: it leaves a branch open")
	}
	return nil
}

func (g *Graph) readStep(s *step) error {
	var about Subject
	switch {
	case len(s.Multiplier) == 2:
		p, errP := readNumber("p", s.Multiplier[0], g.ones[Weight]) // each takes the other's scale
		q, errQ := readNumber("q", s.Multiplier[1], g.ones[Cost])
		if p == endless || q == endless || p.Sign() < 0 || q.Sign() < 0 {
			return cmp.Or(errP, errQ, errors.New("the multiplier is negative or null"))
		}
		s.p, s.q = new(big.Int).Mul(p.Num(), q.Denom()), new(big.Int).Mul(q.Num(), p.Denom())
		return nil
	case s.Vertex != nil:
		about = Subject{Kind: "vertex", Name: *s.Vertex, End: s.End}
	case s.Edge != nil:
		about = Subject{Kind: "edge", Name: fmt.Sprint(*s.Edge)}
	case s.Generator != nil:
		about = Subject{Kind: "generator", Name: fmt.Sprint(*s.Generator)}
	default:
		return errors.New("it is neither a multiplier of two numbers, nor a branch")
	}
	subject, exists := g.Subjects[about]
	if !exists {
		return fmt.Errorf(`this question has no branch on the %s %.80q, or its "end" is wrong or missing`, about.Kind, about.Name)
	}
	s.subject = subject
	return nil
}

// readNumber converts from the file's unit. It returns endless for null, and with an error.
func readNumber(name string, text []byte, one *big.Rat) (*big.Rat, error) {
	if string(text) == "null" {
		return endless, nil
	}
	if len(text) > MaxDigits || !numberForm.Match(text) {
		return endless, fmt.Errorf("%s is %#.40q, and not a number whose length and exponent are at most %d", name, text, MaxDigits)
	}
	x, _ := new(big.Rat).SetString(string(text)) // which reads any such number of JSON
	return x.Mul(x, one), nil
}
