// Package interdict solves maximum-flow network interdiction: remove a few edges or
// vertices, so that the least flow is left. That is the problem of Wood (1993), also
// called the k most vital edges. Royset and Wood (2007) ask for its whole front.
//
// With a supply and a demand at each vertex, the flow is the demand that is served. In
// a power grid the best plan is then the k failures that shed the most load, as far as
// a model with no voltage law can tell.
//
// [Problem.Solve] takes one budget, and [Problem.Front] all at once. [Problem.Assess]
// says where a plan does its harm. [Problem.Top] ranks the worst plans, and [Problem.Harden]
// finds what to protect from them. Package lpfile writes a problem as an integer program.
//
// The problem is NP-hard. All of these are exact, with no bound on their time.
// docs/solver.md has the methods.
package interdict
