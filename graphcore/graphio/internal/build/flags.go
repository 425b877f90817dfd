package build

// Flags is a set of indices that costs nothing while it is empty.
type Flags []bool

// Has reports whether i is in the set.
func (f Flags) Has(i int) bool { return i < len(f) && f[i] }

// Set adds i.
func (f *Flags) Set(i int) {
	if i >= len(*f) {
		*f = append(*f, make([]bool, i+1-len(*f))...)
	}
	(*f)[i] = true
}

// without returns the set after some indices were taken out, and the later ones moved up.
func (f Flags) without(gone Flags) (rest Flags) {
	kept := 0
	for i, has := range f {
		if gone.Has(i) {
			continue
		}
		if has {
			rest.Set(kept)
		}
		kept++
	}
	return rest
}
