package check

// Certificates, which show that no solution is better than one that is valid.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/flowaug/cutkit/bicut/certificate"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/proof"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// certificateOf returns the one that the user names, or else the one inside an answer, or nil.
func (c *checker) certificateOf(a *Saved) io.Reader {
	if c.Certificate != nil || a.Certificate == nil || a.Certificate.Claims == nil {
		return c.Certificate
	}
	return bytes.NewReader(schema.Claims(a.Certificate.Claims))
}

// noteMissing tells of an answer whose question asked for a certificate, which is not at hand.
func (c *checker) noteMissing(a *Saved) {
	switch {
	case a.Certificate != nil && a.Certificate.Path != "":
		message := fmt.Sprintf("the answer has a certificate in %q; check opens only the files that you name, so add --certificate to verify it", a.Certificate.Path)
		c.note(schema.Note{Code: schema.CertificateNote, Message: message})
	case a.Question != nil && a.Question.Certificate:
		a.shown = schema.NoCertificate("the answer lacks the certificate that its question asks for")
	}
}

// completeQuestion gives it the budget that its certificate must cover, and the kind that an older answer does not state.
func (c *checker) completeQuestion(a *Saved, q *schema.Question) {
	q.Certificate = true
	given := c.Given.Budget
	if a.Question == nil {
		q.Budget = given
		q.Front = q.Command == schema.Interdict && a.Points != nil
		if q.Command == schema.Bicut && a.Points != nil {
			q.Command = schema.Front
		}
		if q.Command != schema.Bicut {
			q.MaxWeight = "" // which then limits only the solutions
		}
	}
	// To be the best within a smaller budget than the user's would be no answer to them.
	if q.K.Given {
		q.K.Value = max(q.K.Value, given.K.Value)
	}
	q.MaxCost, q.MaxWeight = looser(q.MaxCost, given.MaxCost), looser(q.MaxWeight, given.MaxWeight)
	if a.Plans != nil {
		q.Top = schema.Count{Value: max(len(a.Plans), 1), Given: true}
	}
}

// looser takes an own limit that is empty as none, and a given one that is empty as no word on it.
func looser(own, given schema.Amount) schema.Amount {
	if own != "" && given.Number() == decimal.Infinity() || exceeds(string(given), string(own)) {
		return given
	}
	return own
}

// verifyCertificate takes an answer whose solutions are valid.
func (c *checker) verifyCertificate(ctx context.Context, n certificate.Network, it *network.Items, a *Saved, q *schema.Question) error {
	isUnproved := a.Status == schema.Feasible || a.Status == schema.Unknown
	answer := certificate.Answer{
		Points:  proof.Points(it, a.Solutions()),
		Front:   q.IsFront(),
		MinCut:  q.Command == schema.Mincut,
		Partial: isUnproved || a.Certificate != nil && a.Certificate.Shows == schema.ShowsBound,
	}
	switch {
	case len(answer.Points) == 0 && a.Status != schema.Infeasible && a.Status != schema.Unknown:
		return wrong{fmt.Errorf("it has no solution, but the status %.40q", a.Status)}
	case len(answer.Points) > 0 && answer.Front != (a.Points != nil):
		return wrong{errors.New("it has points where its question has one solution, or the reverse")}
	case q.K.Given:
		answer.MaxCost = new(int64(q.K.Value))
	case q.MaxCost != "":
		answer.MaxCost = new(int64(it.Cost.Limit(q.MaxCost)))
	}
	if q.MaxWeight != "" {
		answer.MaxWeight = new(int64(it.Weight.Limit(q.MaxWeight)))
	}

	verdict, err := certificate.Check(ctx, n, answer, a.certificate)
	if errors.Is(err, certificate.ErrRefused) {
		if a.Question == nil && q.Budget == (schema.Budget{}) {
			err = fmt.Errorf("%w; this answer does not state its budget, so give any with -k, --max-cost or --max-weight", err)
		}
		return wrong{err}
	}
	if err != nil {
		return err
	}
	a.shown = proof.Describe(q, it, answer.Points, verdict)
	if a.Certificate != nil && a.Certificate.Shows == a.shown.Shows {
		a.account("certificate.shows", "")
	}
	if c.Certificate == nil {
		a.account("certificate.claims", "")
	}
	if verdict.Level == certificate.Best && (a.Status == schema.Optimal || a.Status == schema.Infeasible) {
		a.account("status", "")
		if a.Status == schema.Optimal { // whose bounds are known to be those of its solution
			a.account("lower_bound size_lower_bound cost_lower_bound", "")
		}
	}
	return nil
}

// plainNetwork returns a problem as a certificate speaks of it.
func plainNetwork(p *network.Problem, offers graphio.Supplies, q *schema.Question) certificate.Network {
	it := &p.Items
	n := certificate.Network{
		Interdiction:   q.Command == schema.Interdict,
		RemoveVertices: it.Vertices,
		WeightScale:    int(it.Weight.Scale),
		CostScale:      int(it.Cost.Scale),
	}
	costOf := func(item int, isOfItsKind bool) int64 {
		if !isOfItsKind || item < len(it.Protected) && it.Protected[item] {
			return certificate.Unlimited
		}
		return int64(it.CostOf(item))
	}
	for v := range p.Graph.NumVertices() {
		vertex := certificate.Vertex{Name: p.Name(graphcore.Vertex(v)), Cost: costOf(v, it.Vertices)}
		if it.VertexWeights != nil {
			vertex.Weight = int64(it.VertexWeights[v])
		}
		if p.HasSupplies() {
			vertex.Supply, vertex.Demand = int64(offers.Supply[v]), int64(p.Demand[v])
		}
		n.Vertices = append(n.Vertices, vertex)
	}
	for id, e := range p.Graph.Edges() {
		edge := certificate.Edge{ID: p.Position(id), From: int(e.U), To: int(e.V), OneWay: p.OneWay(id)}
		edge.Weight, edge.Cost = int64(e.Weight), costOf(int(id), !it.Vertices)
		n.Edges = append(n.Edges, edge)
	}
	for place, g := range offers.Generators {
		cost := costOf(p.GeneratorItem(place), q.RemovesGenerators())
		n.Generators = append(n.Generators, certificate.Generator{ID: g.Row, At: int(g.Bus), Supply: int64(g.Supply), Cost: cost})
	}
	for _, v := range p.Terminals.Source {
		n.Sources = append(n.Sources, int(v))
	}
	for _, v := range p.Terminals.Sink {
		n.Sinks = append(n.Sinks, int(v))
	}
	return n
}

// leftOpen is what a check does not prove, by what it shows.
var leftOpen = map[schema.Level]string{
	schema.ShowsValid: commonClaim.notProved,
	schema.ShowsBound: "that no better solution exists within the gap",
	schema.ShowsValue: "the tie-break",
}

// addCertificates gives a report those of its answers. It returns what is shown of all answers that were
// verified, and in words what the certificates prove, which is "" if there are none.
func addCertificates(report *schema.Check, answers []*Saved) (shows schema.Level, proved string) {
	counts := map[schema.Level]int{}
	for i, a := range answers {
		if a.shown != nil {
			a.shown.Answer = i + 1
			report.Certificates = append(report.Certificates, *a.shown)
			counts[a.shown.Shows]++
		} else if len(a.Solutions()) > 0 {
			counts[schema.ShowsNothing]++
		}
	}
	best, bounded := counts[schema.ShowsBest]+counts[schema.ShowsValue], counts[schema.ShowsBound]
	switch {
	case best+bounded == 0:
		return schema.ShowsValid, ""
	case len(answers) == 1:
		return answers[0].shown.Shows, answers[0].shown.Message
	}
	proved = fmt.Sprintf("the answer is best for %d of the %d questions", best, len(answers))
	if bounded > 0 {
		proved += fmt.Sprintf(", and that a gap is left for %d", bounded)
	}
	switch {
	case counts[schema.ShowsNothing] > 0:
		return schema.ShowsValid, proved
	case bounded > 0:
		return schema.ShowsBound, proved
	case counts[schema.ShowsValue] > 0:
		return schema.ShowsValue, proved
	}
	return schema.ShowsBest, proved
}
