package flowaug

// Algorithm Short-separation-single: Figure 3 and Lemmas 3.19 and 3.20 of the
// paper. The part is one bundle between its terminals, each of degree λ, and the
// cut has no edge at either.

func (r *paperRun) shortSeparationSingle(p *part, k, flow int) []route {
	components := p.components()
	if len(components) == 1 {
		return r.connectedBundle(p, k, flow)
	}

	// Step 4: each component gets its own flow, and a share of what is spare.
	spareFlow := flow - len(p.g.Arcs(source))
	spareSize := k - flow
	var routes []route
	for i, region := range components {
		component := r.subpart(p, region, keepInner)
		// share guesses a number from least to least+spare. The last takes all.
		share := func(about topic, least, spare int) int {
			if i == len(components)-1 {
				return least + spare
			}
			return r.choose(guess{about: about, low: least, high: least + spare, in: p, region: region})
		}
		ownFlow := len(component.g.Arcs(source))
		itsFlow := share(aboutRegionFlow, ownFlow, spareFlow)
		itsSize := share(aboutRegionSize, itsFlow, spareSize)
		spareFlow -= itsFlow - ownFlow
		spareSize -= itsSize - itsFlow
		routes = append(routes, r.sample(component, itsSize, itsFlow)...)
	}
	return routes
}

// connectedBundle is step 3. A connected bundle is one block, so linking δ(s)
// and δ(t) raises the flow.
func (r *paperRun) connectedBundle(p *part, k, flow int) []route {
	labels := make([]label, p.g.NumVertices())
	for terminal, side := range [...]label{source: sourceLabel, sink: sinkLabel} {
		for _, a := range p.g.Arcs(vertex(terminal)) {
			consistent := labels[a.To].become(side)
			if !consistent {
				return r.giveUp(p, flow)
			}
		}
	}
	r.links = p.linkLabelled(r.links, labels)
	return r.sample(r.contractLabelled(p, labels), k, flow)
}
