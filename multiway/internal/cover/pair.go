package cover

// Steps 2 and 3: the pairs of paths, and their candidates.

import (
	"github.com/flowaug/cutkit/flowaug"
)

// A candidate is an edge that may be the one of Z for a pair of paths.
type candidate struct {
	edge     edgeID
	from, to vertex // in the direction of its chain
}

// A chain has the candidates of a pair of paths, in order from the lower terminal to the higher.
type chain struct {
	low, high  int
	candidates []candidate
}

// pair visits the chains of each perfect matching of the paths in which every pair has a candidate.
func (s *search) pair(paths []path, visit func([]chain) error) error {
	type option struct {
		partner int
		chain
	}
	options := make([][]option, len(paths)) // by path: with later ones
	for i, p := range paths {
		if err := s.ctx.Err(); err != nil {
			return err
		}
		for j := i + 1; j < len(paths); j++ {
			if c := s.chainOf(p, paths[j]); len(c.candidates) > 0 {
				options[i] = append(options[i], option{partner: j, chain: c})
			}
		}
	}

	taken := make([]bool, len(paths))
	var pairFrom func(i int, chains []chain) error
	pairFrom = func(i int, chains []chain) error {
		if err := s.ctx.Err(); err != nil {
			return err
		}
		for i < len(paths) && taken[i] {
			i++
		}
		if i == len(paths) {
			return visit(chains)
		}
		for _, o := range options[i] {
			if taken[o.partner] {
				continue
			}
			taken[o.partner] = true
			if err := pairFrom(i+1, append(chains, o.chain)); err != nil {
				return err
			}
			taken[o.partner] = false
		}
		return nil
	}
	return pairFrom(0, nil)
}

// chainOf finds the edges that two paths of different terminals run in opposite directions, and before
// which they share no vertex.
func (s *search) chainOf(p, q path) chain {
	if p.terminal == q.terminal {
		return chain{}
	}
	if p.terminal > q.terminal {
		p, q = q, p
	}
	for i, v := range q.Vertices {
		s.place[v] = int32(i + 1)
	}
	c := chain{low: p.terminal, high: q.terminal}
	unmet := len(q.Edges) // how many steps of q start before the first of its vertices that p has met
	for i, id := range p.Edges {
		from, to := p.Vertices[i], p.Vertices[i+1]
		if met := int(s.place[from]) - 1; met >= 0 {
			unmet = min(unmet, met)
		}
		step := int(s.place[to]) - 1
		if id != flowaug.ViaLinks && 0 <= step && step < unmet && q.Edges[step] == id {
			c.candidates = append(c.candidates, candidate{edge: id, from: from, to: to})
		}
	}
	for _, v := range q.Vertices {
		s.place[v] = 0
	}
	return c
}
