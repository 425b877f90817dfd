package work

import (
	"errors"
	"runtime"
	"strings"
	"testing"
)

func TestAPanicReachesTheWaiterOnceAllOthersHaveReturned(t *testing.T) {
	for _, start := range []func(*Group, func()){(*Group).Go, (*Group).Do} {
		stop, returned := make(chan struct{}), false
		g := Group{OnPanic: func() { close(stop) }}
		g.Go(func() {
			<-stop
			returned = true
		})
		start(&g, func() { panic("a fault") })
		func() {
			defer func() {
				if value := recover(); value != "a fault" || !returned {
					t.Errorf("recovered %v, and the other has returned: %v", value, returned)
				}
			}()
			g.Wait()
		}()
	}
}

func TestAFaultOfTheRuntimeKeepsItsPlace(t *testing.T) {
	defer func() {
		err, _ := recover().(error)
		if !errors.As(err, new(runtime.Error)) || !strings.Contains(err.Error(), "threads_test.go") {
			t.Errorf("recovered %v", err)
		}
	}()
	var g Group
	var none []int
	g.Go(func() { none[len(none)]++ })
	g.Wait()
}
