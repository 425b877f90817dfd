package search

import (
	"sync"

	"github.com/flowaug/cutkit/bicut/internal/dp"
	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/bicut/internal/lagrange"
)

// maxScratch is the most edges that a worker keeps memory for. The steps on a larger graph each
// free theirs, so that the peak stays low and little outlasts a search.
const maxScratch = 1 << 18

// A worker is one thread's scratch memory.
type worker struct {
	*search
	shrinker   graph.Shrinker
	relaxation lagrange.Relaxation
	sweeper    dp.Sweeper
}

// trimScratch frees what has grown large. None of it may be in use.
func (w *worker) trimScratch() {
	if w.shrinker.Size() > maxScratch {
		w.shrinker = graph.Shrinker{}
	}
	if w.relaxation.Size() > maxScratch {
		w.relaxation = lagrange.Relaxation{}
	}
	if w.sweeper.Size() > maxScratch {
		w.sweeper = dp.Sweeper{}
	}
}

// Scratch keeps the memory of workers from one search to the next. It refers to no graph. The
// zero value is ready, and any number of searches may share it.
type Scratch struct {
	mu   sync.Mutex
	idle []*worker
}

func (s *search) hire() *worker {
	s.Scratch.mu.Lock()
	defer s.Scratch.mu.Unlock()
	idle := s.Scratch.idle
	if len(idle) == 0 {
		return &worker{search: s}
	}
	w := idle[len(idle)-1]
	s.Scratch.idle = idle[:len(idle)-1]
	w.search = s
	return w
}

func (s *search) release(w *worker) {
	w.trimScratch()
	w.search = nil
	s.Scratch.mu.Lock()
	defer s.Scratch.mu.Unlock()
	s.Scratch.idle = append(s.Scratch.idle, w)
}
