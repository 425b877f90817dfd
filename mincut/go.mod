module github.com/flowaug/cutkit/mincut

go 1.26.0

require github.com/flowaug/cutkit/graphcore v0.2.0
