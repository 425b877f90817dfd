package graphio

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/textio"
)

func read(name, text string, opts Options) (*File, error) {
	return Read(context.Background(), strings.NewReader(text), name, opts)
}

// edges writes each edge as "u-v:weight", with "@position" where that is not its id.
func edges(f *File) string {
	var all []string
	for id, e := range f.Graph.Edges() {
		link, sign := "-", ""
		if f.OneWay(id) {
			link = ">"
		}
		if f.Negative(id) {
			sign = "-"
		}
		text := f.Name(e.U) + link + f.Name(e.V) + ":" + sign + f.Scale.Format(e.Weight)
		if f.Position(id) != int(id) {
			text += fmt.Sprint("@", f.Position(id))
		}
		all = append(all, text)
	}
	return strings.Join(all, " ")
}

const (
	two         = "s-a:9.5 a-t:1250"
	twoNumbered = "1-2:9.5 2-3:1250"
	units       = "1-2:1 2-3:1"

	graphMLStart = `<graphml><key id="k" for="edge" attr.name="weight"><default>1250</default></key><graph><node id="s"/><node id="a"/><node id="t"/>`
	gmlStart     = `graph [ node [ id 1 label "2" ] node [ id 2 label "b&amp;c" ] node [ id 3 label "x" ] `
	buses        = "function mpc = c\nmpc.bus = [\n1 1;\n2 1;\n3 1;\n];\n"
	tntpStart    = "<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n~ from to\n"
)

// A reading is a file with its edges, and a part of its notes, which is "" for no note at all.
type reading struct {
	about, name, text string
	opts              Options
	want, note        string
}

func checkReadings(t *testing.T, readings []reading) {
	t.Helper()
	for _, test := range readings {
		f, err := read(test.name, test.text, test.opts)
		if err != nil {
			t.Errorf("%s: %v", test.about, err)
		} else if notes := strings.Join(f.Notes, "\n"); edges(f) != test.want || !strings.Contains(notes, test.note) || test.note == "" && notes != "" {
			t.Errorf("%s: got %s with the notes %q", test.about, edges(f), notes)
		}
	}
}

var readable = []reading{
	{about: "a header", text: "source,target,weight\ns,a,9.5\na,t,1250\n", want: two},
	{about: "no header", text: "s,a,9.5\na,t,1250", want: two},
	{about: "letter case and units", text: "From Node\tTO_NODE\tCapacity (MW)\ns\ta\t9.5\na\tt\t1250\n", want: two},
	{about: "reordered and extra columns", text: "Id,Weight,Label,Target,Source\n7,9.5,x,a,s\n8,1250,,t,a\n", want: two},
	{about: "semicolons and decimal commas", text: "s;a;9,5\na;t;1.250,00\n", want: two},
	{about: "grouped digits", text: "u,v,w\ns,a,9.5\na,t,\"1,250.0\"\n", want: two},
	{about: "digits grouped by blanks", text: "s\ta\t9,5\na\tt\t1\u00a0250\n", want: two},
	{about: "a chosen mark", text: "s;a;9,5\na;t;1.250\n", opts: Options{DecimalMark: ','}, want: two},
	{about: "a title and empty rows", text: "Lines, 2031,\n,,\nsource,target,weight\ns,a,9.5\n,,\n\na,t,1250,\n", want: two, note: "title"},
	{about: "Excel's separator line", text: "sep=|\ns|a|9.5\na|t|1250\n", want: two},
	{about: "quotes and padding", text: "\"source\", \"target\", \"weight\"\n\"s\" , a , 9.5\na,\"t\",\"1250\"\n", want: two},
	{about: "blanks and comments", text: "# grid\n% more\ns  a\t9.5 # thin\n  a t 1250\n", want: two},
	{about: "a header in a comment", text: "# weight,target,source\n9.5,a,s\n1250,t,a\n", want: two},
	{about: "an unknown header", text: "bus_x,bus_y,rating\ns,a,9.5\na,t,1250\n", want: two, note: "header"},
	{about: "joined files", text: "from,to,cost\ns,a,9.5\nfrom,to,cost\na,t,1250\n", want: two},
	{about: "NetworkX's list", text: "s a {'x': 1, 'weight': 9.5}\na t {'weight': 1250}\n", want: two},
	{about: "named columns", text: "line,x,y,km,mw\n1,s,a,3,9.5\n2,a,t,4,1250\n", opts: Options{Ends: [2]string{"x", "y"}, Weight: "MW"}, want: two},
	{about: "no weights", text: "1 2\n2 3\n", want: units},
	{about: "odd names", text: "New York,\"a,\"\"b\"\"\",1\n\"x\ny\",007,2\n7,007,3\n", want: "New York-a,\"b\":1 x\ny-007:2 7-007:3", note: "look alike"},
	{about: "two spellings of an accent", text: "Sätra,a,1\nSa\u0308tra,b,2\n", want: "Sätra-a:1 Sätra-b:2"},
	{about: "names that look alike", text: "hub,a,1\nHub,b,2\n", want: "hub-a:1 Hub-b:2", note: "look alike"},
	{about: "a name like a comment", text: "s,a,1\n#b,a,2\n", want: "s-a:1", note: "line 2"},
	{about: "protection", text: "source,target,weight,keep\ns,a,1,yes\na,t,2,\n", opts: Options{Protected: "keep"}, want: "s-a:inf a-t:2"},
	{about: "signs", text: "s,a,-2\na,t,3\n", opts: Options{Signed: true, Unit: true}, want: "s-a:-1 a-t:1"},
	{about: "a survey", text: "from,to,km,mw\n1,2,3,4\n2,3,4,5\n", opts: Options{Survey: true}, want: units, note: "--weight"},
	{about: "paired arcs", text: "# Directed graph\n1 2 5\n2 1 5\n3 2 7\n2 3 7\n", want: "1-2:5 3-2:7@2", note: "pair"},
	{about: "merged arcs", text: "Source,Target,Type,Weight\na,b,Directed,1\nb,a,Directed,2\na,b,Undirected,4\n", opts: Options{Arcs: ArcsMerge}, want: "a-b:3 a-b:4@2"},

	{about: "DIMACS", text: "c x\np max 3 2\nn 1 s\nn 3 t\na 1 2 9.5\na 2 3 1250\n", opts: Options{Arcs: ArcsKeep}, want: twoNumbered},
	{about: "DIMACS edges", text: "p edge 4 2\nn 1 7\ne 1 2\ne 2 3\n", want: units},
	{about: "PACE", text: "p tw 3 2\n1 2\nc x\n2 3\n", want: units},
	{about: "METIS", name: "g.graph.gz", text: "% x\n4 2 111 2\n1 1 1 2 9.5\n1 1 1 1 9.5 3 1250\n1 1 1 2 1250\n1 1 1\n", want: twoNumbered},
	{about: "METIS by its content", text: "4 2\n2\n1 3\n2\n\n", want: units},
	{about: "Matrix Market", text: "%%MatrixMarket matrix coordinate real symmetric\n% x\n3 3 3\n2 1 9.5\n3 2 1250\n3 3 1\n", want: "2-1:9.5 3-2:1250 3-3:1"},
	{about: "GraphML", text: graphMLStart + `<edge source="s" target="a"><data key="k"> 9.5 </data></edge><edge source="a" target="t"/></graph></graphml>`, want: two},
	{about: "GraphML in Latin-2", text: "<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xa3'/><edge source='\xa3' target='\xa3'/></graph></graphml>", want: "Ł-Ł:1"},
	{about: "GML", text: gmlStart + "edge [ source 1 target 2 value 9.5 graphics [ w 2 ] ]\n# x\nedge [ source 2 target 3 value \"1250\" ] ]", want: twoNumbered, note: "--names"},
	{about: "GML's labels", text: gmlStart + "edge [ source 1 target 2 ] ]", opts: Options{Names: "label"}, want: "2-b&c:1"},
	{about: "DOT", text: "/* x */ graph g { edge [weight=1250]; s -- \"a\" [weight=9.5]; a:p -- t }", want: two},
	{about: "DOT's subgraphs", text: "strict graph { a -- {b c} -- d [len=2]; b -- a [weight=3] }", want: "a-b:3 a-c:1 b-d:1 c-d:1"},
	{about: "MATPOWER", text: buses + "mpc.branch = [\n1 2 0 0 0 0 0 0 0 0 1; 1 3 0 0 0 5 0 0 0 0 0 % out\n2, 3, 0, 0, 0, ...\n 80, 0, 0, 0, 0, 1];\n", want: "1-2:inf 2-3:80@2", note: "unlimited"},
	{about: "TNTP", text: tntpStart + "\t1\t2\t9.5\t1\t;\n2 3 1250;\n", opts: Options{Arcs: ArcsKeep}, want: twoNumbered},
}

func TestFilesAsPeopleSaveThemGiveTheirEdges(t *testing.T) { checkReadings(t, readable) }

// A fault is a file that is refused, with the error, its line and a part of its message.
type fault struct {
	name, text string
	want       error
	line       int
	says       string
}

func checkFaults(t *testing.T, opts Options, faults []fault) {
	t.Helper()
	for _, test := range faults {
		_, err := read(test.name, test.text, opts)
		var placed *textio.Error
		if !errors.Is(err, test.want) || !errors.As(err, &placed) || placed.Line != test.line || !strings.Contains(err.Error(), test.says) {
			t.Errorf("%.60q: got %v; want %v on line %d, and %q", test.text, err, test.want, test.line, test.says)
		}
	}
}

var faulty = []fault{
	{"", "source,target,weight\ns,a,1\na,t,-2\n", graphcore.ErrNegativeWeight, 3, `"t"`},
	{"", "s,a,1\na,t,\n", textio.ErrSyntax, 2, "missing"},
	{"", "s,a,NaN\na,t,1\n", decimal.ErrNotANumber, 1, "NaN"},
	{"", "s,a,4611686018427387904\n\na,t,1\n", graphcore.ErrOverflow, 3, "inf"},
	{"", "u,v,w\ns,a,9,5\n", textio.ErrSyntax, 2, "4 fields"},
	{"", "s,a,1\nb\nc,d,2\n", textio.ErrSyntax, 2, "two ends"},
	{"", "s,a,1\n\"a,t,2\nb,c,3\n", textio.ErrSyntax, 2, "quote"},
	{"", "s,a,abc\na,t,2\n", textio.ErrAmbiguous, 1, "--header"},
	{"", "u,v\nv,w\n", textio.ErrAmbiguous, 1, "--header"},
	{"", "from,to,km,mw\ns,t,1,2\n", textio.ErrAmbiguous, 2, "--weight"},
	{"", "line,x,y,mw\n1,s,t,2\n", textio.ErrAmbiguous, 2, "--ends"},
	{"", "s\ta\t1,250\n", textio.ErrAmbiguous, 1, "--decimal"},
	{"", "s;a;1,5\na;t;1.250\n", textio.ErrAmbiguous, 2, "--decimal"},
	{"", "\n# nothing\n", textio.ErrSyntax, 0, "no edges"},
	{"", "p max 2 1\na 1 2 5\n", textio.ErrAmbiguous, 0, "--arcs merge"},
	{"", "p edge 2 1\ne 0 1\n", graphcore.ErrUnknownVertex, 2, "from 1"},
	{"", "p edge 3 3\ne 1 2\n", textio.ErrSyntax, 2, "cut short"},
	{"", "p edge 2000000000000 1\n", textio.ErrLimit, 1, "at most"},
	{"", "p edge 400000000 1\ne 1 2\n", textio.ErrLimit, 1, "no edge"},
	{"", "p cnf 1 1\n1 0\n", textio.ErrSyntax, 1, "cutkit csp"},
	{"g.graph", "4 3\n2\n1 3\n", textio.ErrSyntax, 3, "cut short"},
	{"g.graph", "2 1 1\n2 5\n1 6\n", textio.ErrSyntax, 3, "vertex 2"},
	{"", "%%MatrixMarket matrix coordinate real general\n2 3 1\n", textio.ErrSyntax, 2, "square"},
	{"", "%%MatrixMarket matrix array complex general\n", textio.ErrSyntax, 1, "coordinate"},
	{"", graphMLStart + "\n<edge source='s' target='x'/></graph></graphml>", graphcore.ErrUnknownVertex, 2, `"x"`},
	{"", graphMLStart + "\n<edge source='s' target='t' directed='true'/></graph></graphml>", textio.ErrAmbiguous, 0, "--arcs"},
	{"", graphMLStart + "\n<edge", textio.ErrSyntax, 2, "EOF"},
	{"", graphMLStart + "<hyperedge/>", textio.ErrSyntax, 1, "hyperedge"},
	{"", graphMLStart + strings.Repeat("<a>", 999), textio.ErrLimit, 1, "nested"},
	{"", gmlStart + "\nedge [ source 1 target 2 ]\nedge [ source 1 target 3 weight 2 ] ]", textio.ErrSyntax, 2, "missing"},
	{"", gmlStart + "edge [ source 1 target 2 cost 1 capacity 2 ] ]", textio.ErrAmbiguous, 1, "--weight"},
	{"", gmlStart + "\nedge [", textio.ErrSyntax, 2, "cut short"},
	{"", "graph " + strings.Repeat("[ a ", 999), textio.ErrLimit, 1, "nested"},
	{"", "graph {\n a -- ;\n}", textio.ErrSyntax, 2, "DOT"},
	{"", "graph " + strings.Repeat("{", 999), textio.ErrLimit, 1, "nested"},
	{"", buses + "mpc.branch = [\n1 9 0 0 0 1 0 0 0 0 1;\n];", graphcore.ErrUnknownVertex, 8, `"9"`},
	{"", buses + "mpc.branch = [\n1 2 0 0 0 1 0 0 0 0 1;\n", textio.ErrSyntax, 8, "cut short"},
	{"", tntpStart + "1 2\n", textio.ErrSyntax, 5, "capacity"},
}

func TestFaultsNameTheirLineAndCause(t *testing.T) { checkFaults(t, Options{}, faulty) }

func TestLookupUsesTheFilesTerminalsAndSuggestsNames(t *testing.T) {
	f, err := read("", "p max 4 1\nn 1 s\nn 4 t\na 1 2 5\n", Options{Arcs: ArcsDirected})
	if err != nil {
		t.Fatal(err)
	}
	if got, err := f.Lookup(nil, []string{"3"}); err != nil || fmt.Sprint(got) != "{[0] [2]}" || f.Graph.NumVertices() != 4 || !f.OneWay(0) {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := f.Lookup([]string{"4"}, nil); !errors.Is(err, graphcore.ErrTerminalClash) {
		t.Errorf("got %v", err)
	}
	f, _ = read("", "harbour,mill,1\n", Options{})
	if _, err := f.Vertex("Harbor"); !errors.Is(err, graphcore.ErrUnknownVertex) || !strings.Contains(err.Error(), `mean "harbour"`) {
		t.Errorf("got %v", err)
	}
}

func ExampleRead() {
	f, err := Read(context.Background(), strings.NewReader("From;To;Cost\nmill;port;2,50\nport;town;inf\n"), "roads.csv", Options{})
	if err != nil {
		panic(err)
	}
	for _, e := range f.Graph.Edges() {
		fmt.Println(f.Name(e.U), f.Name(e.V), f.Scale.Format(e.Weight))
	}
	// Output:
	// mill port 2.5
	// port town inf
}
