package network

// The groups of multiway, and the supplies that their parts sum up.

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/words"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// groupColumns are the attributes that a question names for those. Either may be empty.
type groupColumns struct {
	groups, supply string
}

// grouped is what they add to a graph.
type grouped struct {
	groups   []graphio.Group
	balances *graphio.Supplies
	notes    []schema.Note
	input    schema.Reading // whose hash has them too
}

func (p *Parsed) groupedFor(ctx context.Context, q *schema.Question) (*grouped, error) {
	columns := groupColumns{groups: q.Groups, supply: q.Supply}
	return p.groups.Get(ctx, columns, func(context.Context) (*grouped, error) { return p.readGrouped(columns) })
}

// InputWithGroups returns how the input is read for a question of multiway, without posing that.
func (p *Parsed) InputWithGroups(ctx context.Context, q *schema.Question) (*schema.Reading, error) {
	shared, err := p.groupedFor(ctx, q)
	if err != nil {
		return nil, err
	}
	return &shared.input, nil
}

// takeGroups gives a problem those of a question about the graph as read.
func (p *Problem) takeGroups(ctx context.Context, read *Parsed, q *schema.Question) error {
	shared, err := read.groupedFor(ctx, q)
	if err != nil {
		return err
	}
	p.Groups, p.Balances = shared.groups, shared.balances
	p.Input, p.Notes = &shared.input, slices.Concat(p.Notes, shared.notes)
	if q.Groups == "" {
		p.Groups, err = p.listedGroups(q.Group)
		if err != nil {
			return err
		}
	}
	p.Terminals = graphcore.Terminals{Source: slices.Concat(p.Members()...)}
	p.Graph, err = p.Between(p.Terminals)
	return err
}

// Members returns the vertices of each group.
func (p *Problem) Members() [][]graphcore.Vertex {
	members := make([][]graphcore.Vertex, len(p.Groups))
	for i, group := range p.Groups {
		members[i] = group.Vertices
	}
	return members
}

func (p *Parsed) readGrouped(columns groupColumns) (*grouped, error) {
	g := &grouped{input: *p.Input}
	if columns.groups != "" {
		groups, notes, err := p.File.Groups(columns.groups)
		if err != nil {
			return nil, fmt.Errorf("--groups: %w", err)
		}
		if len(groups) < 2 {
			return nil, schema.Misuse(fmt.Sprintf("a cut needs two groups or more, and the attribute %.40q has %s", columns.groups, words.Counted(len(groups), "value")))
		}
		g.groups, g.notes = groups, schema.Notes(schema.ReadingNote, notes...)
	}
	if err := p.readBalances(g, columns.supply); err != nil {
		return nil, fmt.Errorf("--supply: %w", err)
	}
	if g.input.Hash != "" && g.groups != nil {
		g.input.Hash = hashWithGroups(g.input.Hash, g.groups)
	}
	if g.input.Hash != "" && g.balances != nil {
		g.input.Hash = hashWithSupplies(g.input.Hash, *g.balances)
	}
	return g, nil
}

// readBalances only notes a fault in a grid's own dispatch, as nobody has asked for that and no cut depends on it.
func (p *Parsed) readBalances(g *grouped, column string) (err error) {
	var supplies graphio.Supplies
	switch {
	case column != "":
		supplies, err = p.Supplies(column)
		if err != nil {
			return err
		}
	case p.Format.IsGrid():
		supplies, err = p.Dispatch()
		if err != nil {
			g.notes = append(g.notes, schema.Note{Code: schema.NoBalanceNote, Message: "the parts get no balance: " + err.Error()})
			return nil
		}
	default:
		return nil
	}
	supplies.Graph = nil // which is large, and of no use here
	g.balances = &supplies
	if supplies.Rounded && !p.Rounded {
		g.notes = append(g.notes, roundingNote("supplies", supplies.Scale))
	}
	return nil
}

// listedGroups takes the names in each. A vertex that is repeated in its group is taken once.
func (p *Parsed) listedGroups(lists []schema.Texts) ([]graphio.Group, error) {
	groups := make([]graphio.Group, len(lists))
	groupOf := map[graphcore.Vertex]*graphio.Group{}
	for i, list := range lists {
		group := &groups[i]
		group.Name = letters(i)
		if strings.Join(list, "") == "" {
			return nil, schema.Misuse(fmt.Sprintf("group %s has no vertex", group.Name))
		}
		for _, name := range p.splitNames(list...) {
			v, err := p.Vertex(name)
			if err != nil {
				return nil, fmt.Errorf("group %s: %w", group.Name, err)
			}
			switch earlier := groupOf[v]; earlier {
			case nil:
				groupOf[v] = group
				group.Vertices = append(group.Vertices, v)
			case group:
			default:
				message := fmt.Sprintf("vertex %q is in two groups, %s and %s; a cut cannot part it from itself", p.Name(v), earlier.Name, group.Name)
				return nil, &schema.Error{Code: schema.TerminalClash, Message: message}
			}
		}
	}
	return groups, nil
}

// letters names the group with an index as a spreadsheet does its columns: A to Z, and then AA.
func letters(index int) string {
	const alphabet = 26
	last := string(rune('A' + index%alphabet))
	if index < alphabet {
		return last
	}
	return letters(index/alphabet-1) + last
}
