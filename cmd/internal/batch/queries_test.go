package batch

import (
	"fmt"
	"strings"
	"testing"
)

var lists = []string{
	"id,source,sink,k,max_weight\nq,a,\"b,c\",2,1.5\n",
	"\ufeffMax Weight;K;Sink;Source;ID\r\n;;;;\r\n1,5;2;b,c;a;q\r\n",
	"id,source,sink,k,max_weight\nq,a,\"b,c\",2.0,1.5\n",
	",id,from,to,k,max_weight\n0,q,a,\"b,c\",2,1.5\n",
	"sep=|\nid|source|sink|k|Max. weight (MW)\n# north\nq|a|b,c|2|1.5\n",
	"id source target k max-weight\nq a b,c 2 1.5\n",
	"# a study\n{\"id\": \"q\", \"source\": \"a\", \"sink\": [\"b\", \"c\"], \"k\": 2, \"max_weight\": 1.5}",
}

func TestEachFormOfAListGivesTheSameQuery(t *testing.T) {
	for _, list := range lists {
		all, err := Read(t.Context(), strings.NewReader(list), "", Options{})
		if err != nil || len(all.Queries) != 1 || len(all.Notes) > 0 {
			t.Fatalf("%q: got %v, %v", list, all, err)
		}
		q := all.Queries[0]
		if got := fmt.Sprintln(q.ID, q.Source, strings.Join(q.Sink, ","), q.K, q.MaxWeight, q.Err); got != "q [a] b,c 2 1.5 <nil>\n" {
			t.Errorf("%q: got %s", list, got)
		}
	}
}

func TestAGuessedEncodingIsReported(t *testing.T) {
	list, err := Read(t.Context(), strings.NewReader("source,sink\nK\xf6ln,Bonn\n"), "", Options{})
	if err != nil || !strings.Contains(fmt.Sprint(list.Notes), "Windows-1252") || list.Queries[0].Source[0] != "Köln" {
		t.Errorf("got %+v, %v", list, err)
	}
}

func FuzzQueriesAreNumberedInTheOrderOfTheirLines(f *testing.F) {
	for _, list := range append(lists, "{\"k\":[[1]]}\n{", "source,sink\na\n\"b") {
		f.Add(list)
	}
	f.Fuzz(func(t *testing.T, list string) {
		all, _ := Read(t.Context(), strings.NewReader(list), "", Options{})
		for i, q := range all.Queries {
			if q.Index != i || i > 0 && q.Line <= all.Queries[i-1].Line {
				t.Errorf("query %d is %+v", i, q)
			}
		}
	})
}
