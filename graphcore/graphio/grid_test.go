package graphio

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/textio"
	"gonum.org/v1/gonum/mat"
)

// rawCase returns one of version 33 with three buses, and the given sections from the loads on.
func rawCase(sections ...string) string {
	const start = "0, 100.0, 33 / a case\nfirst title\n\n1,'O'HARE/2',138.0,3,1,1,1,1.0,0.0\n2,'B, b',69.0,1,1,1,1,0.5,0.0\n3,'C',13.8,1,1,1,1,1.0,0.0\n0\n"
	return start + strings.Join(sections, "\n0\n") + "\n0\nQ\n"
}

func threeWindings(status int) string {
	return fmt.Sprintf("1,2,3,'T',1,1,1,0,0,2,'',%d\n0,0.3,100,0,0.5,100,0,0.4,100\n1,0,0,10\n1,0,0,20\n1,0,0,30", status)
}

var (
	byFlow = Options{Weight: "dc_flow"}

	supplied = "mpc.baseMVA = 100;\nmpc.bus = [1 3 0 0 0 0 1 1 0; 2 1 50 0 0 0 1 1 0; 3 4 30 0 0 0 1 1 0];\nmpc.gen = [1 0 0 0 0 1 100 1 80 0; 3 0 0 0 0 1 100 1 9 0];\n"
)

var gridReadings = []reading{
	{about: "switches", text: buses + "mpc.switch = [2 3 0 0 1 50 1; 1 3 0 0 0 90 1; 1 3 0 0 1 90 0; 1 3 0 0 1 0 1];\n" + branches(branch12),
		want: "1-2:9.5 2-3:50 1-3:inf@4", note: "mpc.switch"},
	{about: "a DC grid", text: buses + branches(branch12) + "mpc.branchdc = [\n1 2 0.05;\n];", want: "1-2:9.5", note: "DC lines"},
	{about: "a table that is not known", text: buses + branches(branch12) + "mpc.ties = {\n1 2 'x';\n};", want: "1-2:9.5", note: "mpc.ties"},
	{about: "tables that change nothing", text: buses + branches(branch12) + "mpc.gencost = [2 0 0];\nmpc.storage = [\n];", want: "1-2:9.5"},
	{about: "a dispatchable load", text: buses + branches(branch12) + "mpc.gen = [2 0 0 0 0 1 100 1 0 -90];", opts: Options{Survey: true}, want: "1-2:9.5", note: "dispatchable"},
	{about: "reactances that cancel at one bus", opts: byFlow, want: "1-2:50 2-3:50 1-3:0", note: "dispatch differs by 50 MW", text: "mpc.baseMVA = 100;\nmpc.gen = [];\n" +
		"mpc.bus = [1 3 0 0 0 0 1 1 0; 2 1 0 0 0 0 1 1 0; 3 1 50 0 0 0 1 1 0];\n" + branches("1 2 0 0.1 0 0 0 0 0 0 1", "2 3 0 -0.1 0 0 0 0 0 0 1", "1 3 0 0.2 0 0 0 0 0 0 1")},

	{about: "a line in RAW", text: rawCase("", "", "", "1,-2,'1',0,0.1,0,9.5\n1,3,'1',0,0.1,0,7,0,0,0,0,0,0,0\n2 3 '1' 0 0.1 0 1250 / note"), want: "1-2:9.5 2-3:1250@2", note: "out of service"},
	{about: "its defaults", text: rawCase("", "", "", "1,2,,,0.1,,,,,,,,,,1"), want: "1-2:inf", note: "unlimited"},
	{about: "its second rating and its names", text: rawCase("", "", "", "1,2,'1',0,0.1,0,5,6"), opts: Options{Weight: "RATE2", Names: "name"}, want: "O'HARE/2-B, b:6"},
	{about: "three windings", text: rawCase("", "", "", "", threeWindings(1)), want: "1-1-2-3:T:10 2-1-2-3:T:20 3-1-2-3:T:30"},
	{about: "the second off", text: rawCase("", "", "", "", threeWindings(2)), want: "1-1-2-3:T:10 3-1-2-3:T:30@2", note: "out of service"},
	{about: "the third off", text: rawCase("", "", "", "", threeWindings(3)), want: "1-1-2-3:T:10 2-1-2-3:T:20", note: "out of service"},
	{about: "the first off", text: rawCase("", "", "", "", threeWindings(4)), want: "2-1-2-3:T:20@1 3-1-2-3:T:30@2", note: "out of service"},
	{about: "their reactances", text: rawCase("", "", "", "", threeWindings(1)), opts: Options{Weight: "x"}, want: "1-1-2-3:T:0.1 2-1-2-3:T:0.2 3-1-2-3:T:0.3"},
	{about: "a winding with none of its own", text: rawCase("2,'1',1,1,1,5", "", "1,'1'", "", strings.Replace(threeWindings(1), "0.5", "0.7", 1)), opts: byFlow,
		want: "1-1-2-3:T:5 2-1-2-3:T:5 3-1-2-3:T:0", note: "dispatch"},
	{about: "a ratio in kV", text: rawCase("", "", "", "", "1,2,0,'1',2,2\n0,0.1,50\n151.8\n69"), opts: Options{Weight: "ratio"}, want: "1-2:1.1"},
	{about: "a load loss", text: rawCase("", "", "", "", "1,2,0,'1',1,3\n1500000,0.05,50\n1\n1"), opts: Options{Weight: "x"}, want: "1-2:0.08"},
	{about: "a DC line", text: rawCase("", "", "", "1,2,'1',0,0.1,0,5", "", "", "'DC',1\n1,2\n3,2"), want: "1-2:5", note: "two-terminal DC"},
	{about: "a section that is left out", text: strings.Replace(rawCase("", "", "1,2,'1',0,0.1,0,5"), "\n0\n\n0\n", "\n0\n\n0 / END OF LOAD DATA, BEGIN GENERATOR DATA\n", 1), want: "1-2:5"},
	{about: "no version", text: strings.Replace(rawCase("", "", "", "1,2,'1',0,0.1,0,5"), ", 33", "", 1), want: "1-2:5", note: "read as 33"},
}

var gridFaults = []fault{
	{"", rawCase("", "", "", "1,9,'1',0,0.1"), graphcore.ErrUnknownVertex, 14, `"9"`},
	{"", rawCase("", "", "", "1,2,'1',0,0.1,0,x"), decimal.ErrNotANumber, 14, "branch data: RATE1, in field 7"},
	{"", rawCase("'B 69.0','1'"), textio.ErrSyntax, 8, "no number of a bus"},
	{"", rawCase("", "", "", "", threeWindings(7)), textio.ErrSyntax, 16, "STAT"},
	{"", strings.TrimSuffix(rawCase("", "", "", "1,2,'1',0,0.1"), "0\nQ\n"), textio.ErrSyntax, 14, "cut short"},
	{"", strings.Replace(rawCase(), "33", "29", 1), textio.ErrSyntax, 1, "version 29"},
	{"", strings.Replace(rawCase("", "", "", "1,2,'1',0,0.1,0,175.00"), "33", "34", 1), textio.ErrSyntax, 14, "is the version"},
	{"", "1" + rawCase()[1:], textio.ErrSyntax, 1, "whole case"},
	{"x.m", "x = [1 2];\n", textio.ErrSyntax, 0, "no MATPOWER case"},
}

func TestAGridHasItsBranchesAndTellsOfTheRest(t *testing.T) {
	checkReadings(t, gridReadings)
	checkFaults(t, Options{}, gridFaults)
	checkFaults(t, byFlow, []fault{
		{"", supplied + branches(branch12), textio.ErrSyntax, 5, "no reactance"},
		{"", supplied + branches("1 2 0 0.1 0 0 0 0 0 0 1", "1 2 0 -0.1 0 0 0 0 0 0 1"), textio.ErrSyntax, 0, "singular"},
		{"", buses + branches(branch12) + "mpc.gen = [];", textio.ErrSyntax, 0, "Pd"},
	})
}

func suppliesOf(text string) (string, error) {
	f, err := read("", text, keepAll)
	if err != nil {
		return "", err
	}
	s, err := f.Supplies("")
	var all []string
	for v := range s.Supply {
		all = append(all, "+"+s.Scale.Format(s.Supply[v])+"-"+s.Scale.Format(s.Demand[v]))
	}
	return strings.Join(all, " "), err
}

func TestSuppliesAreThoseInServiceOrAreRefused(t *testing.T) {
	grid := supplied + branches(branch12)
	for text, want := range map[string]string{
		grid: "+80-0 +0-50 +0-0",
		grid + "mpc.bus(:, [VMAX, VMIN]) = 1;\nmpc.gen(1, 2) = 3; mpc.bus(:, 12:end) = 1;":            "+80-0 +0-50 +0-0",
		rawCase("2,'1',1,1,1,10,0,4,0,8\n2,'2',0,1,1,99\n3,'1',1,1,1,0.1\n3,'2',,,,0.2", "", "1,'1'"): "+9999-0 +0-14 +0-0.3",
	} {
		if got, err := suppliesOf(text); err != nil || got != want {
			t.Errorf("got %s, %v, of\n%s", got, err, text)
		}
	}
	for _, code := range []string{"mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;", "mpc.bus(2, 3) = 0;", "mpc.bus(:, 3:4) ./= 1e3;", "mpc.gen(1, :) = [];", "mpc.gen(:, PMAX) = 5;", "mpc = scale_load(2, mpc);"} {
		if _, err := suppliesOf(grid + code); !errors.Is(err, textio.ErrSyntax) || !strings.Contains(err.Error(), "line 7") {
			t.Errorf("%s: got %v", code, err)
		}
	}
	if _, err := suppliesOf(strings.Replace(grid, "3 4 30", "2 1 30", 1)); !errors.Is(err, textio.ErrAmbiguous) {
		t.Errorf("a bus that is listed twice gave %v", err)
	}
}

type testBus struct {
	demand, shunt, output, most int // it has a generator unless the last is 0
}

type testBranch struct {
	from, to, rating, status int
	x, ratio, shift          float64 // it is a transformer unless the ratio is 0
}

// A testGrid is connected by its first branches, which are lines. Its first bus is the reference.
type testGrid struct {
	buses    []testBus
	branches []testBranch
}

func randomGrid(random *rand.Rand) (g testGrid) {
	n := 2 + random.IntN(8)
	for v := range n {
		g.buses = append(g.buses, testBus{random.IntN(90) - 10, random.IntN(3), random.IntN(60), 70 * random.IntN(2)})
		if v > 0 {
			g.branches = append(g.branches, testBranch{from: random.IntN(v), to: v, rating: random.IntN(9), status: 1, x: float64(1+random.IntN(9)) / 16})
		}
	}
	g.buses[0].most = 99
	for range random.IntN(2 * n) {
		g.branches = append(g.branches, testBranch{random.IntN(n), random.IntN(n), random.IntN(9), random.IntN(2), float64(1+random.IntN(9)) / 16, 1 + float64(random.IntN(3))/8, float64(random.IntN(5))})
	}
	return g
}

func (g testGrid) matpower() string {
	var buses, generators string
	var rows []string
	for v, bus := range g.buses {
		buses += fmt.Sprintln(v+1, 1+2*(1-min(v, 1)), bus.demand, 0, bus.shunt, "0 1 1 5")
		generators += fmt.Sprintln(v+1, bus.output, "0 0 0 1 100", min(bus.most, 1), bus.most, 0)
	}
	for _, b := range g.branches {
		rows = append(rows, fmt.Sprint(b.from+1, b.to+1, 0, b.x, 0, b.rating, 0, 0, b.ratio, b.shift, b.status))
	}
	return "mpc.baseMVA = 50;\nmpc.bus = [" + buses + "];\nmpc.gen = [" + generators + "];\n" + branches(rows...)
}

// raw writes the last line as a switching device, if the version has those.
func (g testGrid) raw(version int) string {
	since := func(first int, text string) string { return map[bool]string{true: text}[version >= first] }
	var buses, loads, shunts, generators, lines, switches, transformers string
	for v, bus := range g.buses {
		details := "1,1,1,1.0,5.0"
		if version == 30 {
			details = fmt.Sprint(bus.shunt, ",0,1,1,1.0,5.0,1")
		}
		buses += fmt.Sprintf("%d,'bus',230.0,%d,%s\n", v+1, 1+2*(1-min(v, 1)), details)
		loads += fmt.Sprintf("%d,'1',1,1,1,%d\n", v+1, bus.demand)
		shunts += fmt.Sprintf("%d,'1',1,%d\n", v+1, bus.shunt)
		generators += fmt.Sprintf("%d,'1',%d,0,0,0,1,0,%s100,0,1,0,0,1,%d,100,%d\n", v+1, bus.output, since(35, "0,"), min(bus.most, 1), bus.most)
	}
	for i, b := range g.branches {
		ratings := fmt.Sprint(b.rating, ",0,0", since(34, strings.Repeat(",0", 9)))
		switch {
		case b.ratio != 0:
			transformers += fmt.Sprintf("%d,%d,0,'1',1,2,1,0,0,2,'',%d\n0,%g,200\n%g,0,%g,%s\n2,0\n", b.from+1, b.to+1, b.status, b.x, 2*b.ratio, b.shift, ratings)
		case version >= 34 && i == len(g.buses)-2:
			switches += fmt.Sprintf("%d,%d,'1',%g,%s,%d\n", b.from+1, b.to+1, b.x, ratings, b.status)
		default:
			lines += fmt.Sprintf("%d,%d,'1',0,%g,0,%s%s,0,0,0,0,%d\n", b.from+1, b.to+1, b.x, since(34, "'name',"), ratings, b.status)
		}
	}
	return fmt.Sprint(since(34, "@!IC,SBASE,REV\n"), "0,50.0,", version, "\n\n\n", since(35, "GENERAL, THRSHZ=0.0001\n0\n"), buses, "0\n", loads, "0\n", since(31, shunts+"0\n"),
		generators, "0\n", lines, "0\n", since(34, switches+"0\n"), transformers, "0\n")
}

// flows solves the dense system.
func (g testGrid) flows(t *testing.T) (flows []float64) {
	const base = 50
	n := len(g.buses)
	matrix, injections := mat.NewDense(n, n, nil), mat.NewVecDense(n, nil)
	for v, bus := range g.buses {
		injections.SetVec(v, float64(min(bus.most, 1)*bus.output-bus.demand-bus.shunt)/base)
	}
	incidences := make([]*mat.VecDense, len(g.branches))
	susceptance := func(b testBranch) float64 { return float64(b.status) / b.x / max(b.ratio, 1) }
	for i, b := range g.branches {
		incidences[i] = mat.NewVecDense(n, nil)
		incidences[i].SetVec(b.from, 1)
		incidences[i].SetVec(b.to, incidences[i].AtVec(b.to)-1)
		matrix.RankOne(matrix, susceptance(b), incidences[i], incidences[i])
		injections.AddScaledVec(injections, susceptance(b)*b.shift*math.Pi/180, incidences[i])
	}
	matrix.SetRow(0, append([]float64{1}, make([]float64, n-1)...))
	var angles mat.VecDense
	if err := angles.SolveVec(matrix, injections); err != nil {
		t.Fatal(err)
	}
	for i, b := range g.branches {
		flows = append(flows, math.Abs(base*susceptance(b)*(mat.Dot(incidences[i], &angles)-b.shift*math.Pi/180)))
	}
	return flows
}

func TestARandomGridIsTheSameInEveryFormatAndHasTheFlowsOfADenseSolve(t *testing.T) {
	random := rand.New(rand.NewPCG(30, 35))
	describe := func(text string) string {
		f, err := read("", text, Options{})
		supplies, suppliesErr := suppliesOf(text)
		if err := errors.Join(err, suppliesErr); err != nil {
			t.Fatalf("%v, in\n%s", err, text)
		}
		return edges(f) + supplies
	}
	for round := range 1200 {
		g := randomGrid(random)
		texts := []string{g.matpower(), g.raw(30 + round%6)}
		if one, other := describe(texts[0]), describe(texts[1]); one != other {
			t.Fatalf("got %s, and %s of\n%s", one, other, texts[1])
		}
		want := g.flows(t)
		for _, text := range texts {
			f, err := read("", text, byFlow)
			if err != nil {
				t.Fatal(err)
			}
			for id, e := range f.Graph.Edges() {
				if got, _ := strconv.ParseFloat(f.Scale.Format(e.Weight), 64); math.Abs(got-want[f.Position(id)]) > 0.0051 {
					t.Fatalf("got %s, want %.2f, of\n%s", edges(f), want, text)
				}
			}
		}
	}
}

func TestEachIslandHasAReferenceOfItsOwn(t *testing.T) {
	text := "mpc.baseMVA = 100;\nmpc.bus = [1 3 0 0 0 0 1 1 0; 2 1 50 0 0 0 1 1 0; 3 1 30 0 0 0 1 1 0; 4 2 0 0 0 0 1 1 0];\n" +
		"mpc.gen = [1 0 0 0 0 1 100 1 80 0; 3 0 0 0 0 1 100 1 5 0; 4 7 0 0 0 1 100 1 90 0];\n" + branches("1 2 0 0.1 0 0 0 0 0 0 1", "3 4 0 0.1 0 0 0 0 0 0 1")
	checkReadings(t, []reading{{about: "two islands", text: text, opts: byFlow, want: "1-2:50 3-4:30", note: `such as "4"`}})
}

func TestGeneratorsApartKeepTheirRowsAndSumToTheSupplies(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	for range 100 {
		g := randomGrid(random)
		var want []Generator
		for v, bus := range g.buses {
			if bus.most > 0 { // the others have one that is out of service
				want = append(want, Generator{Row: v, Bus: graphcore.Vertex(v), Supply: graphcore.Weight(bus.most)})
			}
		}
		for _, text := range []string{g.matpower(), g.raw(30), g.raw(35)} {
			f, err := read("", text, Options{VertexAttributes: true, Capacities: true})
			if err != nil {
				t.Fatal(err)
			}
			whole, wholeErr := f.Supplies("")
			apart, err := f.SuppliesWith(SupplyOptions{GeneratorsApart: true})
			for _, own := range apart.Generators {
				apart.Supply[own.Bus] += own.Supply
			}
			if wholeErr != nil || err != nil || !slices.Equal(apart.Generators, want) || !slices.Equal(apart.Supply, whole.Supply) || whole.Generators != nil {
				t.Fatalf("got %v and %v, want %v and %v (%v, %v), for\n%s", apart.Generators, apart.Supply, want, whole.Supply, wholeErr, err, text)
			}
		}
	}
}
