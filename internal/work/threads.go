package work

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// manyThreads are allowed on any machine. More threads than cores gain nothing, and each takes memory.
const manyThreads = 64

// Threads returns how many a setting from 0 up stands for. 0 is one for each core.
func Threads(setting int) int {
	cores := runtime.GOMAXPROCS(0)
	if setting == 0 {
		return cores
	}
	return min(setting, max(cores, manyThreads))
}

// A Group runs functions side by side. If one panics, so does [Group.Wait], on the goroutine of a caller
// who can recover. The zero value is ready.
type Group struct {
	// OnPanic, if set, is called after each panic. It should make the other functions return soon.
	OnPanic func()

	running sync.WaitGroup
	raise   atomic.Pointer[func()] // repeats the first panic
}

// Go calls f on a new goroutine.
func (g *Group) Go(f func()) { g.running.Go(func() { g.Do(f) }) }

// Do calls f on this goroutine. Its panic too is kept until the others have returned.
func (g *Group) Do(f func()) {
	defer func() {
		value := recover()
		if value == nil {
			return
		}
		if fault, isFault := value.(runtime.Error); isFault {
			value = fmt.Errorf("%w\n\n%s", fault, debug.Stack()) // or its place would be lost
		}
		g.raise.CompareAndSwap(nil, new(func() { panic(value) }))
		if g.OnPanic != nil {
			g.OnPanic()
		}
	}()
	f()
}

// Wait returns once all functions have.
func (g *Group) Wait() {
	g.running.Wait()
	if raise := g.raise.Load(); raise != nil {
		(*raise)()
	}
}
