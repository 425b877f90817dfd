package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/internal/number"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// Supplies are what each vertex of a network offers and wants.
type Supplies struct {
	// Supply and Demand are by vertex. A supply may be [graphcore.Uncuttable], for unlimited.
	Supply, Demand []graphcore.Weight

	// Generators offer more, beside Supply, if [SupplyOptions.GeneratorsApart] asks for them.
	Generators []Generator

	// Graph is the file's, with its weights on the same Scale. Rounded is true if together they
	// had too many digits to be held exactly.
	Graph   *graphcore.Frozen
	Scale   decimal.Scale
	Rounded bool
}

// A Generator is one of a grid's that is in service and has a PMAX above 0.
type Generator struct {
	Row    int // its place among all generators of the file, from 0
	Bus    graphcore.Vertex
	Supply graphcore.Weight // which may be [graphcore.Uncuttable], for unlimited
}

// SupplyOptions say where [File.SuppliesWith] finds what is offered and wanted.
type SupplyOptions struct {
	// Supply is the name that [File.Supplies] takes.
	Supply string

	// Demand names an attribute with what each vertex wants. Beside Supply, it adds to what that wants,
	// and cannot be negative. Alone, it takes the place of a grid's PD.
	Demand string

	// GeneratorsApart lists a grid's generators, and leaves them out of their buses' supplies. It has
	// no effect beside Supply.
	GeneratorsApart bool
}

// An injection is a supply at a vertex, or a demand if it is negative.
type injection struct {
	vertex graphcore.Vertex
	amount decimal.Number

	apart *Generator // if it is not to be added to the vertex's supply
}

// Supplies reads an attribute that is positive for a supply, negative for a demand, and 0 or
// empty for neither. It takes [Options.VertexAttributes].
//
// With no name, it reads a power grid. There a bus offers the PMAX of its generators in
// service, and -PD if that is positive, and it wants PD if that is positive. An isolated bus does neither.
// It fails if the case has code that changes those.
//
// It fails with [ErrUnknownAttribute], at the line of a value that is no number, for a vertex
// that the vertex table lacks, or with [graphcore.ErrOverflow].
func (f *File) Supplies(name string) (Supplies, error) {
	return f.SuppliesWith(SupplyOptions{Supply: name})
}

// SuppliesWith is [File.Supplies] with the demands in an attribute of their own, or with each generator apart.
func (f *File) SuppliesWith(o SupplyOptions) (Supplies, error) {
	if o.Supply == "" {
		return f.gridSupplies(o)
	}
	injections, rounded, err := f.injections(o.Supply, netSupplies)
	if err != nil {
		return Supplies{}, err
	}
	if o.Demand == "" {
		return f.onOneScale(injections, rounded)
	}
	demands, demandsRounded, err := f.injections(o.Demand, onlyDemands)
	if err != nil {
		return Supplies{}, err
	}
	return f.onOneScale(append(injections, demands...), rounded || demandsRounded)
}

func (f *File) gridSupplies(o SupplyOptions) (Supplies, error) {
	if f.read.Grid == nil {
		return Supplies{}, errNoGrid
	}
	var offers []injection
	for _, g := range f.read.Grid.Generators {
		offer := injection{vertex: g.Bus, amount: g.Most}
		if o.GeneratorsApart {
			offer.apart = &Generator{Row: g.Row, Bus: g.Bus}
		}
		offers = append(offers, offer)
	}
	return f.withLoads(offers, cmp.Or(o.Demand, "Pd"))
}

// Dispatch returns what each bus of a power grid gives and takes in the state that the file records, which
// the attribute dc_flow rests on. A bus gives the PG of its generators in service, and takes its PD and its
// shunt's GS. Each of those counts on the other side if it is negative, and an isolated bus does neither.
//
// It takes and fails as [File.Supplies] does with no name, or at the line of a PG that is no number.
func (f *File) Dispatch() (Supplies, error) {
	if f.read.Grid == nil {
		return Supplies{}, errNoGrid
	}
	if err := f.read.Grid.OutputFault; err != nil {
		return Supplies{}, err
	}
	var outputs []injection
	for _, o := range f.read.Grid.Outputs {
		outputs = append(outputs, injection{vertex: o.Bus, amount: o.Power})
	}
	return f.withLoads(outputs, "Pd", "Gs")
}

var errNoGrid = fmt.Errorf("%w: only a MATPOWER or PSS/E case has supplies of its own; --supply names an attribute with them", ErrUnknownAttribute)

// withLoads adds to the injections of a grid's generators the loads in some attributes of its buses.
func (f *File) withLoads(generators []injection, attributes ...string) (Supplies, error) {
	grid := f.read.Grid
	var injections []injection
	anyRounded := false
	for _, name := range attributes {
		loads, rounded, err := f.injections(name, netDemands)
		if err := errors.Join(err, grid.Fault); err != nil {
			return Supplies{}, err
		}
		injections = append(injections, loads...)
		anyRounded = anyRounded || rounded
	}
	injections = append(injections, generators...)
	injections = slices.DeleteFunc(injections, func(in injection) bool { return grid.Isolated.Has(int(in.vertex)) })
	return f.onOneScale(injections, anyRounded)
}

// A signRule says what the values of an attribute mean.
type signRule uint8

const (
	netSupplies signRule = iota // a negative one is a demand
	netDemands                  // a negative one is a supply
	onlyDemands                 // a negative one is an error
)

// injections reads an attribute.
func (f *File) injections(name string, rule signRule) (all []injection, rounded bool, err error) {
	var negative []bool
	amounts, err := f.amounts(name, func(values *number.Column, cell []byte, line int) error {
		amount, err := values.Parse(cell, line)
		if err != nil {
			return fmt.Errorf("its %q: %w", name, err)
		}
		if rule == onlyDemands && amount.Negative() {
			return fmt.Errorf("%w: its %q is negative; a column of demands has what each vertex wants, from 0 up", textio.ErrSyntax, name)
		}
		negative = append(negative, amount.Negative())
		return values.Append(amount)
	})
	if err != nil {
		return nil, false, err
	}
	for _, v := range amounts.lacking {
		if _, line := amounts.column.Value(int(v)); line == 0 && amounts.column.InTable {
			return nil, false, f.faultAt(amounts.column, v, fmt.Errorf("%w: it has no row, so its %q is missing", textio.ErrSyntax, name))
		}
	}
	for v, magnitude := range amounts.Values {
		isDemand := negative[v] == (rule == netSupplies)
		if isDemand && magnitude == graphcore.Uncuttable {
			return nil, false, f.faultAt(amounts.column, graphcore.Vertex(v), fmt.Errorf("%w: a demand cannot be infinite", textio.ErrSyntax))
		}
		if magnitude != 0 {
			all = append(all, injection{vertex: graphcore.Vertex(v), amount: asNumber(magnitude, amounts.Scale, isDemand)})
		}
	}
	return all, amounts.Rounded, nil
}

func asNumber(magnitude graphcore.Weight, scale decimal.Scale, negative bool) decimal.Number {
	text := scale.Format(magnitude)
	if negative {
		text = "-" + text
	}
	n, _ := decimal.Parse([]byte(text)) // Format writes what Parse reads
	return n
}

// onOneScale puts the injections and the edges' weights on one scale.
func (f *File) onOneScale(injections []injection, rounded bool) (Supplies, error) {
	var column decimal.Column
	edges := f.edges()
	for _, e := range edges {
		if err := column.Append(asNumber(e.Weight, f.Scale, false)); err != nil {
			return Supplies{}, err
		}
	}
	for _, in := range injections {
		if err := column.Append(in.amount); err != nil {
			return Supplies{}, fmt.Errorf("with the supply or demand of %.40q, %w", f.Name(in.vertex), err)
		}
	}
	values, scale, roundedTogether := column.Weights()
	for id := range edges {
		edges[id].Weight = values[id]
	}

	vertices := f.Graph.NumVertices()
	s := Supplies{Supply: make([]graphcore.Weight, vertices), Demand: make([]graphcore.Weight, vertices), Scale: scale}
	s.Rounded = f.Rounded || rounded || roundedTogether
	for i, in := range injections {
		if in.apart != nil {
			in.apart.Supply = values[len(edges)+i]
			s.Generators = append(s.Generators, *in.apart)
			continue
		}
		total := &s.Supply[in.vertex]
		if in.amount.Negative() {
			total = &s.Demand[in.vertex]
		}
		*total, _ = total.Add(values[len(edges)+i]) // the column's sum fits
	}
	var err error
	s.Graph, err = graphcore.New(vertices, edges)
	return s, err
}
